"""Small invented documents to ingest."""

from collections import namedtuple

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

MANUAL = """# Werksnorm Kupplungen

## Lagerung

Ersatzzahnkränze werden dunkel und trocken im Regal Quarzit aufbewahrt.

## Anzugsmomente

Größe\tSchraube\tAnzugsmoment [Nm]
24\tM6\t11
38\tM8\t26
"""

Placed = namedtuple("Placed", "x y text")
SCAN = "a page that is one picture"


def write(folder, name, text, encoding="utf-8"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def write_pdf(path, pages, password=None):
    """Each page is a list of lines. A line is text, a tuple of table cells, SCAN or Placed text."""
    writer = PdfWriter()
    font = {
        "/Type": "/Font",
        "/Subtype": "/Type1",
        "/BaseFont": "/Helvetica",
        "/Encoding": "/WinAnsiEncoding",
    }
    fonts = DictionaryObject(
        {NameObject("/F1"): DictionaryObject({NameObject(k): NameObject(v) for k, v in font.items()})}
    )
    for lines in pages:
        page = writer.add_blank_page(595, 842)
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
        content = DecodedStreamObject()
        content.set_data("\n".join(_drawn(lines)).encode("cp1252"))
        page.replace_contents(content)
    if password is not None:
        writer.encrypt(user_password=password, owner_password="owner", algorithm="AES-128")
    writer.write(path)
    return path


def _drawn(lines):
    for row, line in enumerate(lines):
        if line is SCAN:
            yield "q 595 0 0 842 0 0 cm BI /W 2 /H 2 /BPC 8 /CS /G ID aaaa EI Q"
        elif isinstance(line, Placed):
            yield _text(*line)
        else:
            cells = enumerate([line] if isinstance(line, str) else line)
            yield from (_text(50 + 130 * column, 800 - 12 * row, cell) for column, cell in cells if cell)


def _text(x, y, text):
    return f"BT /F1 10 Tf {x} {y} Td ({text}) Tj ET"
