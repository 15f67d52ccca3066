from django.db import connection


def test_the_suite_runs_on_the_database_that_was_asked_for(db, pytestconfig):
    assert connection.vendor == pytestconfig.getoption("database")
