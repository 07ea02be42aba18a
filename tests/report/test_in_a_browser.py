"""The HTML booklet, which has no pages."""

import html

import pytest

from tests.helpers import hull_of
from tests.report.browser import seen_by
from tests.report.pages import documents

BARGE = """draft = 2
criteria = ["is2008-general"]
tables.drafts = [2, 2.1]
geometry = { shape = "box", length = 30, breadth = 8, depth = 4 }"""
DRIVER = """<iframe style="width: 900px" srcdoc="PAGE"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, links = [...page.querySelectorAll("a.page")];
  document.querySelector("pre").textContent = JSON.stringify(
    links.map((link) => [link.offsetWidth, Boolean(page.getElementById(link.getAttribute("href").slice(1)))]));
};
</script>"""


@pytest.fixture(scope="module")
def booklet():
    return documents(hull_of(BARGE), ("html",)).files["hull-booklet.html"]


def test_the_encoding_is_declared_where_browsers_look_for_it(booklet):
    assert b'<meta charset="utf-8">' in booklet[:1024]


def test_each_reference_to_a_page_is_a_link_that_can_be_seen(booklet, tmp_path):
    links = seen_by(DRIVER.replace("PAGE", html.escape(booklet.decode())), tmp_path)
    assert len(links) > 20
    assert all(width > 5 and has_target for width, has_target in links)
