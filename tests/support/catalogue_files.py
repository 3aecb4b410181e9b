"""Small invented documents to ingest."""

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


def write(folder, name, text, encoding="utf-8"):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def write_pdf(path, pages, password=None):
    """Each page is a list of lines, and a line is text or a tuple of table cells."""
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
        for column, cell in enumerate([line] if isinstance(line, str) else line):
            if cell:
                yield f"BT /F1 10 Tf {50 + 130 * column} {800 - 12 * row} Td ({cell}) Tj ET"
