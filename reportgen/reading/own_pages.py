"""A firm's own text and drawings, checked and made inert: nothing in them is run, and they load nothing else."""

import io
import logging
import re
import warnings
from html import escape
from typing import TYPE_CHECKING, Literal

from reportgen.hull.booklet import OwnPages, Place, Topic
from reportgen.messages import InputError, Note, warning
from reportgen.reading.files import stem_of, suffix_of
from reportgen.reading.text import decode

if TYPE_CHECKING:
    from markdown_it.token import Token

_MOST_TEXT = 1_000_000  # bytes
_MOST_PAGES = 500
_UNPRINTABLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_HARD_SPACE_AFTER_MARKER = re.compile(r"^( *(?:#+|[-*+>]|\d+[.)]))\xa0", re.MULTILINE)  # as word processors paste it
_LONGEST_SIDE = 5000  # pixels: over 400 to the inch across a landscape page


def read_pages(
    name: str, data: bytes, title: str | None, after: Place, covers: tuple[Topic, ...]
) -> tuple[OwnPages, tuple[Note, ...]]:
    """By the file's suffix. Without a title, it takes the heading that opens its text, or else the file's name."""
    suffix = suffix_of(name)
    if suffix in (".md", ".markdown", ".txt"):
        text, notes = decode(data, _MOST_TEXT)
        text = _UNPRINTABLE.sub("", _HARD_SPACE_AFTER_MARKER.sub(r"\1 ", text))
        heading, html, found = _plain(text) if suffix == ".txt" else _markdown(text, title)
        if not html.strip():
            raise InputError("there is no text in the file to bind in; write some, or remove it from pages")
        pages = OwnPages(name, title or heading or stem_of(name), after, covers, "text/html", html.encode())
        return pages, (*notes, *found)
    if suffix == ".pdf":
        _check_pdf(data)
        return OwnPages(name, title or stem_of(name), after, covers, "application/pdf", data), ()
    if suffix in (".png", ".jpg", ".jpeg"):
        data, is_png, is_wide = _picture(data)
        kind: Literal["image/png", "image/jpeg"] = "image/png" if is_png else "image/jpeg"
        return OwnPages(name, title or stem_of(name), after, covers, kind, data, is_wide), ()
    raise InputError("only Markdown (.md), text (.txt), PDF, PNG and JPEG can be bound in; save it as one of those")


def _plain(text: str) -> tuple[None, str, list[Note]]:
    paragraphs = [escape(part.strip("\n")) for part in text.split("\n\n") if part.strip()]
    return None, "".join(f'<p class="typed">{part}</p>' for part in paragraphs), []


def _markdown(text: str, title: str | None) -> tuple[str | None, str, list[Note]]:
    """The opening heading, the rest as HTML, and a warning of what was left out. Tags in the text stay text."""
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
    tokens, heading, pictures = parser.parse(text), None, list[str]()
    if len(tokens) > 3 and tokens[0].type == "heading_open":
        opening = "".join(child.content for child in tokens[1].children or ())
        is_only_one = sum(token.type == "heading_open" and token.tag <= tokens[0].tag for token in tokens) == 1
        if is_only_one and title in (None, opening):
            heading, tokens = opening, tokens[3:]
    top = min((int(token.tag[1]) for token in tokens if token.type == "heading_open"), default=0)
    for token in tokens:
        if token.type.startswith("heading"):  # they stand under the chapter's own heading
            token.tag = f"h{min(int(token.tag[1]) - top + 3, 4)}"
        _make_inert(token.children or [], pictures)
    notes = [
        warning(
            f"The picture '{address[:80]}' was left out, since text loads nothing. Name it in [[pages]] of its own."
        )
        for address in dict.fromkeys(pictures)
    ]
    return heading, parser.renderer.render(tokens, parser.options, {}), notes


def _make_inert(tokens: "list[Token]", pictures: list[str]) -> None:
    """A picture becomes its description, and a link its words with the address written out after them."""
    address = ""
    for token in tokens:
        if token.type == "image":
            pictures.append(str(token.attrs["src"]))
            words = f"[{token.content or 'picture'}]"
        elif token.type == "link_open":
            address, words = "" if token.markup == "autolink" else str(token.attrs["href"]), ""
        elif token.type == "link_close":
            words = f" ({address})" if address and not address.startswith("#") else ""
        else:
            continue
        token.type, token.content, token.children = "text", words, None


def _check_pdf(data: bytes) -> None:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.ERROR)  # it tells of every repair that it makes
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        is_locked = reader.is_encrypted
        count = 0 if is_locked else len([page.mediabox for page in reader.pages])
    except Exception:  # noqa: BLE001 - pypdf raises many kinds for a damaged file
        raise InputError("cannot be read as a PDF; print or save it as PDF again") from None
    if is_locked:
        raise InputError("the PDF is protected by a password; save a copy without one")
    if not 1 <= count <= _MOST_PAGES:
        raise InputError(f"the PDF must have from 1 page to the limit of {_MOST_PAGES}, and has {count:,}")


def _picture(data: bytes) -> tuple[bytes, bool, bool]:
    """The picture, upright and no finer than print can show; whether it is a PNG; and whether it is wide."""
    from PIL import ExifTags, Image, ImageFile, ImageOps

    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on, and half a drawing would be bound in
    try:
        with warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning):
            picture = Image.open(io.BytesIO(data), formats=["PNG", "JPEG"])
        picture.load()
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise InputError(f"the picture is too large; save it at {_LONGEST_SIDE:,} pixels across, or as PDF") from None
    except (OSError, SyntaxError, ValueError):
        raise InputError("cannot be read as a picture; save it as PNG or JPEG") from None
    is_png, is_turned = picture.format == "PNG", picture.getexif().get(ExifTags.Base.Orientation, 1) != 1
    if is_turned or max(picture.size) > _LONGEST_SIDE:
        ImageOps.exif_transpose(picture, in_place=True)
        shown, saved = picture.convert("RGBA" if is_png else "RGB"), io.BytesIO()
        shown.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        shown.save(saved, "PNG" if is_png else "JPEG", quality=92)
        data = saved.getvalue()
    return data, is_png, picture.width > 1.25 * picture.height
