import codecs
from itertools import product

import pytest

from apps.exchange.problems import TableError
from apps.exchange.reading.encoding import find_encoding
from apps.exchange.tables import ELEMENT_TYPES, TABLES
from tests.apps.exchange.workbooks import column, read, refusal

RUSSIAN_PAGES = ["windows-1251", "koi8-r", "cp866", "mac-cyrillic"]
NAME = "Скважина у моста"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", *RUSSIAN_PAGES]
)
@pytest.mark.parametrize("header", ["Код;Наименование", "code;name"])
def test_reads_russian_in(encoding, header):
    assert column("elements", f"{header}\r\n1;{NAME}\r\n".encode(encoding), "name") == [NAME]


def test_reads_big_endian_utf16_with_a_mark():
    assert column("elements", codecs.BOM_UTF16_BE + f"code,name\n1,{NAME}".encode("utf-16-be"), "name") == [
        NAME
    ]


@pytest.mark.parametrize(
    "name", ["Écluse de l’Étang", "Pumpwerk Süd", "Caño Nº 2", "São João", "Main – left 5°"]
)
def test_reads_windows_1252(name):
    assert column("elements", f"code,name\n1,{name}".encode("cp1252"), "name") == [name]


def test_a_file_of_a_single_phrase_is_read_rightly_or_refused():
    phrases = [c.russian for table in TABLES.values() for c in table.columns]
    phrases += [names[0] for names in ELEMENT_TYPES.values()]
    refused = 0
    for phrase, encoding in product(phrases, RUSSIAN_PAGES):
        content = phrase.encode(encoding)
        try:
            assert content.decode(find_encoding(content)) == phrase
        except TableError:
            refused += 1
    assert refused < 0.1 * len(phrases) * len(RUSSIAN_PAGES)


def test_an_unclear_encoding_is_settled_by_the_option():
    content = "code\nК-7".encode("koi8-r")
    assert "[--encoding" in refusal("elements", content)
    assert column("elements", content, "code", encoding="KOI8-R") == ["К-7"]


def test_says_which_encoding_it_took():
    assert read("elements", f"Код\n{NAME}".encode("cp866")).encoding == "cp866"


def test_a_stray_byte_in_utf8_is_refused_by_its_line():
    assert "Line 3" in refusal("elements", f"code,name\n1,{NAME}\n2,Zo".encode() + b"\xeb\n")


@pytest.mark.parametrize("name", ["klingon", "base64", "idna", "\0"])
def test_refuses_an_unknown_encoding(name):
    assert "no encoding" in refusal("elements", "code\n1", encoding=name)
