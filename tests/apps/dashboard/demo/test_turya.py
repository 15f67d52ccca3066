from apps.core.history import history_of
from apps.dashboard.demo.turya import add_turya
from apps.register.models import Plot


def test_a_plots_history_shows_only_the_value_that_was_added(district):
    add_turya(district)
    changes = [change for entry in history_of(Plot.objects.get(code="P1")) for change in entry.changes]
    assert [change.new for change in changes] == [400]
