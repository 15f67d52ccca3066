"""The Russian catalogue holds every string of the source, and nothing else."""

import contextlib
import re
import shutil

import pytest
from babel.messages.pofile import read_po
from django.core.management import call_command
from django.test import override_settings
from django.utils import translation

from apps.core import display
from melior.messages import say
from tests.fixtures.commands import ROOT

pytestmark = pytest.mark.sqlite_only

CATALOGUE = "locale/ru/LC_MESSAGES/django.po"
SOURCES = ("apps", "melior", "meliorweb", "templates", "locale")
PLACEHOLDER = re.compile(r"%\(\w+\)[a-z]|%%|\{\w*\}")


def read(folder):
    with (folder / CATALOGUE).open("rb") as file:
        return read_po(file, abort_invalid=True)


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def keys(catalogue):
    return {(message.context, *forms(message.id)) for message in catalogue if message.id}


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """A copy of the source, in which `makemessages` has just been run."""
    folder = tmp_path_factory.mktemp("source")
    for name in SOURCES:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    with contextlib.chdir(folder), override_settings(LOCALE_PATHS=[folder / "locale"]):
        call_command("makemessages", locale=["ru"], verbosity=0)
    return folder


@pytest.fixture(scope="module")
def messages():
    return [message for message in read(ROOT) if message.id]


def test_no_string_of_the_source_is_missing(copy):
    assert keys(read(copy)) - keys(read(ROOT)) == set(), "run `python manage.py makemessages -l ru`"


def test_no_string_is_obsolete(copy):
    catalogue = read(ROOT)
    assert keys(catalogue) - keys(read(copy)) == set(), "run `python manage.py makemessages -l ru`"
    assert list(catalogue.obsolete) == []


def test_extraction_leaves_no_date_that_would_change_with_every_run(copy):
    assert "POT-Creation-Date" not in (copy / CATALOGUE).read_text(encoding="utf-8")


def test_no_translation_is_empty_fuzzy_or_left_in_english(messages):
    def is_russian(text):
        return re.search("[а-яё]", text, re.IGNORECASE)

    assert [m.id for m in messages if m.fuzzy or not all(map(is_russian, forms(m.string)))] == []


def test_every_form_keeps_the_placeholders(messages):
    def slots(text):
        return set(PLACEHOLDER.findall(text))

    assert [m.id for m in messages if any(slots(f) != slots(forms(m.id)[-1]) for f in forms(m.string))] == []


def test_no_translation_has_a_percent_sign_that_would_break_its_formatting(messages):
    formatted = [m for m in messages if "%(" in forms(m.id)[-1]]
    assert [m.id for m in formatted if "%" in PLACEHOLDER.sub("", " ".join(forms(m.string)))] == []


def test_the_compiled_catalogue_is_the_current_one(messages):
    with translation.override("ru"):
        plain = [m for m in messages if not m.pluralizable and not m.context]
        assert [m.id for m in plain if translation.gettext(m.id) != m.string] == []


@pytest.mark.parametrize(
    ("count", "expected"),
    [(1, "1 скважина"), (3, "3 скважины"), (5, "5 скважин"), (12, "12 скважин"), (21, "21 скважина")],
)
def test_a_count_takes_the_right_one_of_three_forms(count, expected):
    with translation.override("ru"):
        assert translation.ngettext("%(wells)s well", "%(wells)s wells", count) % {"wells": count} == expected


def test_a_message_of_the_mathematics_is_shown_in_russian_with_a_decimal_comma():
    said = say("Silt cannot grow by {rate} m a year. Check the units.", rate=12.5)
    with translation.override("ru"):
        assert display.message(said) == "Наносы не могут расти на 12,5 м в год. Проверьте единицы измерения."


def test_scripts_hold_no_words_for_the_user():
    """They have no catalogue, and take their words from the page. An `Error` goes only to the console."""
    phrase = re.compile(r"""(?<!Error\()(["'`])[A-Z][a-z]*,? [a-z].*?\1""")
    scripts = list((ROOT / "static/js").rglob("*.js"))
    lines = [line for script in scripts for line in script.read_text(encoding="utf-8").splitlines()]
    assert scripts
    assert [line for line in lines if phrase.search(line.partition("// ")[0])] == []
