"""Documents made in this process, and read back as their reader would see them."""

import io
import subprocess
from xml.etree import ElementTree

from pypdf import PdfReader

import reportgen
from reportgen.report.documents import documents_of
from reportgen.report.options import Look, Options


def documents(hull, formats, reports=None, **look):
    made = documents_of(hull, reportgen.analyse(hull), "hull", Options(formats, reports, Look(**look)))
    assert not made.complaints
    return made


def reader(pdf):
    return PdfReader(io.BytesIO(pdf))


def _poppler(pdf, *flags):
    return subprocess.run(["pdftotext", *flags, "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


def page_texts(pdf):
    return [" ".join(page.split()) for page in _poppler(pdf, "-layout").split("\f")[:-1]]


def word_boxes(pdf):
    """For each page, (text, left, top, right, bottom) in millimetres."""
    return [
        [(word.text, *(float(word.get(key)) * 25.4 / 72 for key in ("xMin", "yMin", "xMax", "yMax"))) for word in page]
        for page in ElementTree.fromstring(_poppler(pdf, "-bbox")).findall(".//{*}page")
    ]


def assert_well_set(pdf):
    """Nothing past the margins, no page nearly empty, and no word over another."""
    for number, words in enumerate(word_boxes(pdf), 1):
        body = [word for word in words if 20 < word[2] < 279]
        assert min(word[1] for word in words) > 17, number
        assert max(word[3] for word in words) < 193, number
        assert max(word[4] for word in body) > 100, number
        long = sorted((word for word in body if len(word[0]) > 2), key=lambda word: word[2])
        for index, (text, left, top, right, bottom) in enumerate(long):
            for other in long[index + 1 : index + 40]:
                across, down = min(right, other[3]) - max(left, other[1]), bottom - other[2]
                assert across < 0.5 or down < 0.5 * (bottom - top), (number, text, other[0])
