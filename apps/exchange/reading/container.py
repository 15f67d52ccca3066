"""Step one: what kind of file this is, told by its content and never by its name."""

import codecs
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import olefile
from django.utils.translation import gettext as _

from apps.exchange.problems import TableError, refuse_file
from apps.exchange.reading import limits, markup, ods, xls, xlsx
from apps.exchange.reading.sheets import Tab

_PICTURE = re.compile(
    rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP|....ftyp(?:hei|mif|avif)",
    re.DOTALL,
)
_ARCHIVE = re.compile(rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b")
_MARKUP = re.compile(
    r"\s*<(?:\?xml|!doctype|!--|html|head|body|table|meta|style|div|workbook)", re.IGNORECASE
)
_DECLARED = re.compile(rb"""<(?:\?xml|meta)[^>]*(?:encoding|charset)=["']?([\w-]+)""", re.IGNORECASE)
_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")
_BARE_XLS = re.compile(rb"\x09[\x00\x02\x04\x08][\x04-\x10]\x00")


def open_workbook(content: bytes) -> tuple[str, list[Tab]] | None:
    """The format and sheets of a workbook, or `None` for text. Anything else is refused by its name."""
    limits.check_size(len(content))
    with refusing_damage():
        if content.startswith((b"PK\3\4", b"PK\5\6")):
            return _open_zip(content)
        if content.startswith(olefile.MAGIC[:4]):
            if _ENCRYPTED_XLSX in content:
                _refuse_password()
            return "XLS", xls.tabs(_workbook_stream(content))
    if _BARE_XLS.match(content) and b"\0\0" in content[:20]:
        with refusing_damage():
            return "XLS", xls.tabs(content)
    _refuse_other_kinds(content[:1024].removeprefix(codecs.BOM_UTF8))
    return None


def declared_encoding(content: bytes) -> str | None:
    """The encoding that a web page or XML names for itself."""
    found = _DECLARED.search(content[:4096]) if content[:100].lstrip().startswith(b"<") else None
    return found[1].decode() if found else None


def open_markup(content: bytes, encoding: str) -> tuple[str, list[Tab]] | None:
    """The format and sheets of a web page or of Excel's XML, or `None` for any other text."""
    start = content[:8192].decode(encoding, "ignore").lstrip("\ufeff")
    if not _MARKUP.match(start):
        return None
    text = content.decode(encoding).lstrip("\ufeff")
    is_xml = markup.SPREADSHEET_XML in start and "<html" not in start.lower()
    with refusing_damage():
        tabs = markup.xml_tabs(text) if is_xml else markup.html_tabs(text)
    if not tabs:
        _refuse_markup()
    return "XML" if is_xml else "HTML", tabs


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Parsers meet damage with any exception at all, and a panic in Rust is not even an `Exception`."""
    try:
        yield
    except TableError:
        raise
    except BaseException as error:
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        if "encrypted" in str(error):
            _refuse_password()
        refuse_file(_("The workbook is damaged or cut off. Copy it again, or open it and save it anew."))


def _open_zip(content: bytes) -> tuple[str, list[Tab]]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    limits.check_unpacked_size(sum(member.file_size for member in archive.infolist()))
    names = {name.lower().replace("\\", "/") for name in archive.namelist()}
    if "xl/workbook.xml" in names:
        return "XLSX", xlsx.tabs(archive, content)
    if "content.xml" in names and ("mimetype" not in names or b"spreadsheet" in archive.read("mimetype")):
        if "meta-inf/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            _refuse_password()
        return "ODS", ods.tabs(archive)
    if "encrypted-package" in names:
        _refuse_password()
    if "xl/workbook.bin" in names:
        refuse_file(_("This is a binary workbook (XLSB). Save it as XLSX."))
    if names & {"word/document.xml", "content.xml"}:
        _refuse_document()
    _refuse_archive()


def _workbook_stream(content: bytes) -> bytes:
    """Taken out by olefile, which unlike xlrd is proof against a damaged file whose sectors form a loop."""
    with olefile.OleFileIO(io.BytesIO(content)) as folder:
        if folder.exists("WordDocument"):
            _refuse_document()
        name = "Workbook" if folder.exists("Workbook") else "Book"
        size = folder.get_size(name)
        if size > len(content) or len(stream := folder.openstream(name).read()) < size:
            raise EOFError
        return stream


def _refuse_other_kinds(start: bytes) -> None:
    if start.lstrip().startswith(b"%PDF-"):
        refuse_file(_("This is a PDF, not a table. Use the spreadsheet that it was printed from."))
    if _PICTURE.match(start):
        refuse_file(_("This is a photo or another image, not a table. Use a spreadsheet or a CSV file."))
    if _ARCHIVE.match(start):
        _refuse_archive()
    if start.startswith(b"{\\rtf"):
        _refuse_document()
    if start.startswith(b"MIME-Version:"):
        _refuse_markup()


def _refuse_markup() -> NoReturn:
    refuse_file(_("This is a web page or XML, whatever its name. Open it in Excel and save it as XLSX."))


def _refuse_password() -> NoReturn:
    refuse_file(_("The workbook is protected by a password. Save a copy without one."))


def _refuse_document() -> NoReturn:
    refuse_file(_("This is a text document, not a spreadsheet. Copy its table into a spreadsheet."))


def _refuse_archive() -> NoReturn:
    refuse_file(_("This is an archive, not a table. Unpack it, and use the file inside."))
