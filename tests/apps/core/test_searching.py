"""A rare word is looked up in the text index, and finds what reading the whole list would."""

from datetime import UTC, datetime, timedelta
from random import Random

import pytest
from django.db import connection

from apps.core import text_index
from apps.core.bulk import create_all
from apps.core.resources import resource_of
from apps.core.searching import SAMPLE
from apps.core.text import fold
from apps.operations.models import Stop
from apps.register.models import Element, System

START = datetime(2020, 1, 1, tzinfo=UTC)
OLD_CAUSES = [
    'ЭЦВ-10 "Ёлка"',
    "100% износ",
    "a_b\\c {x,y}",
    "NEAR(o'ring*) OR",
    "абвг бвгд",
    "水泵坏了 🔧🔧🔧",
]


def stop(element, day, cause):
    return Stop(element=element, kind="repair", start=START + timedelta(days=day), cause=cause)


@pytest.fixture
def log(system, outsider):
    """Odd causes and an odd well, behind enough usual stops to be rare. Another district has them too."""
    theirs = System.objects.create(district=outsider.district, code="theirs")
    odd, foreign, *usual = create_all(
        [
            *(Element(system=owner, code="Я-77", name="Дальняя") for owner in (system, theirs)),
            *(Element(system=system, code=f"W-{number}") for number in range(SAMPLE)),
        ]
    )
    create_all([stop(foreign, day, cause) for day, cause in enumerate(OLD_CAUSES)])
    old = [stop(place, -day, cause) for day, cause in enumerate(OLD_CAUSES, 1) for place in (odd, usual[0])]
    return create_all([*old, *(stop(place, day, f"Износ, акт {day}") for day, place in enumerate(usual))])


def found(district, text):
    stops = resource_of(Stop)
    return stops.search(stops.records(district), text, district)


def ids(district, text):
    return sorted(found(district, text).values_list("pk", flat=True))


def by_reading(log, text):
    texts = {one.pk: f"{one.search_text} {one.element.search_text}" for one in log}
    return sorted(pk for pk, held in texts.items() if all(word in held for word in fold(text).split()))


def uses_index(district, text):
    sql, _parameters = found(district, text).query.sql_with_params()
    return any(text_index.candidates(Stop, word).sql in sql for word in text.split())


def test_any_part_of_any_words_finds_what_reading_finds(district, log):
    chance, texts = Random(1), [*OLD_CAUSES, "Я-77 дальняя", "W-499 акт 123"]
    starts = [(text, chance.randrange(len(text) - 2)) for text in texts * 6]
    parts = [text[start : start + chance.randint(3, 9)] for text, start in starts]
    pairs = ["елка дальн", "износ я-7", "w- 123", "я- 123"]
    for text in [*texts, *parts, *pairs, "абвгд", '"""', "%%%", "___", "nowhere"]:
        assert ids(district, text) == by_reading(log, text), text


def test_one_or_two_letters_are_found_wherever_they_stand(district, log):
    texts = [fold(text) for text in (*OLD_CAUSES, "Я-77")]
    parts = {text[start : start + size] for text in texts for start in range(len(text)) for size in (1, 2)}
    for part in [*sorted(parts), "щщ", "''", "\\\\", ":*", "&", "!", "\U0010ffff"]:
        assert ids(district, part) == by_reading(log, part), part


def test_only_a_rare_word_is_looked_up(district, log):
    rare, common = ["ёлка", "дальняя", "износ 123", "я-", "ц"], ["износ", "w-1", "ак", "7"]
    assert [text for text in rare + common if uses_index(district, text)] == rare


def test_the_index_follows_a_change_and_a_deletion(district, log):
    changed, deleted = log[:2]
    changed.cause = "Обрыв фазы"
    changed.save()
    deleted.delete()
    indexed = Stop.objects.of(district).filter
    for word, holders in {"обрыв": [changed], "зы": [changed], "елка": [], '"': []}.items():
        assert list(indexed(pk__in=text_index.candidates(Stop, word))) == holders, word


def test_the_list_and_the_api_filter_and_sort_what_was_looked_up(pages, api, log):
    query, wanted = {"q": "дальняя", "ordering": "cause", "start_to": "2019-12-30"}, [1, 2, 3, 4, 5]
    causes = [OLD_CAUSES[index] for index in wanted]
    assert [row.cause for row in pages.get("/stops/", query).context["page"].rows] == sorted(causes)
    assert [row["cause"] for row in api.get("/api/v1/stops/", query).json()["results"]] == sorted(causes)


@pytest.mark.sqlite_only
@pytest.mark.parametrize("word", ["дальняя", "щщ"])
def test_a_rare_word_reads_only_its_own_rows(district, log, word):
    plan = found(district, word)[:50].explain()
    assert "SEARCH operations_stop USING INTEGER PRIMARY KEY" in plan
    assert "(district_id=?)" not in plan


@pytest.mark.sqlite_only
def test_an_index_that_a_migration_has_cut_off_is_not_trusted_and_is_made_anew(district, log):
    with connection.cursor() as cursor:
        for event in ("insert", "update", "delete"):
            cursor.execute(f"DROP TRIGGER operations_stop_trigrams_{event}")
    [new] = create_all([stop(log[0].element, -100, "Обрыв фазы")])
    assert (ids(district, "обрыв"), uses_index(district, "обрыв")) == ([new.pk], False)
    text_index.index_texts()
    assert (ids(district, "обрыв"), uses_index(district, "обрыв")) == ([new.pk], True)
