from reportgen.report.pdf import to_pdf
from reportgen.report.templating import Page
from tests.report.pages import page_texts


def words_of(body, overrides=()):
    (text,) = page_texts(to_pdf(Page(f"<html><body>{body}</body></html>", ()), overrides).data)
    return "".join(text.split())


def test_a_firms_template_may_have_footnotes():
    body = '<p>Draft<span style="float: footnote">moulded</span> amidships</p>'
    text = words_of(body, overrides=(("style.css", b""),))
    assert text.count("1") == 2  # at the call, and before the note
    assert text.endswith("1.moulded")


def test_our_own_pages_keep_the_other_default_styles():
    assert words_of("<ol><li><q>Fore</q></li></ol><p hidden>Aft</p>") == "1.“Fore”"
