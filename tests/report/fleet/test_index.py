"""The index page, with a thousand rows, in a real browser."""

import html

from reportgen.report.fleet.digest import ConditionDigest, Digest
from reportgen.report.fleet.index import index_html
from reportgen.report.fleet.summary import HullSummary, Summary
from reportgen.report.options import Look
from tests.report.browser import seen_by

# The page runs in a frame, because a window cannot be made as narrow as a phone.
DRIVER = """<iframe style="width: 375px; height: 700px" srcdoc="PAGE"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, seen = {};
  const names = () => [...page.querySelectorAll("tbody tr")].filter((row) => row.offsetHeight).map((row) => row.querySelector("b").textContent);
  const press = (title) => [...page.querySelectorAll("button")].find((button) => button.textContent.startsWith(title)).click();
  seen.first = names().slice(0, 2);
  seen.count = names().length;
  seen.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
  press("Limiting"); seen.rising = [names()[0], names().at(-1)];
  press("Limiting"); seen.falling = [names()[0], names().at(-1)];
  const search = page.querySelector("#search");
  search.value = "HULL 777"; search.dispatchEvent(new Event("input"));
  seen.found = names();
  document.querySelector("pre").textContent = JSON.stringify(seen);
};
</script>"""
ODD = "<b>&{{ 7*7 }} </script>"


def hull(number):
    conditions = (ConditionDigest("Full", number != 500, 0.1, ()),)
    sizes = (80.0, 12.0, 7.0, 5.0, 4000.0, (number - 100) / 10, 5.0, 0.5)
    digest = Digest(ODD if number == 500 else f"Hull {number}", *sizes, "GM", 3, (), conditions, (), "M0,0 9,9Z", 18.0)
    return HullSummary(f"h{number}", "built", files=(f"h{number}/h-booklet.pdf",), digest=digest)


def test_failures_come_first_and_it_sorts_searches_and_fits_a_phone(tmp_path):
    page = index_html(Summary((*map(hull, range(999)), HullSummary("broken", "failed", "x" * 300))), Look()).decode()
    assert seen_by(DRIVER.replace("PAGE", html.escape(page)), tmp_path) == {
        "first": ["broken", ODD],
        "count": 1000,
        "overflow": 0,
        "rising": ["Hull 0", "broken"],
        "falling": ["Hull 998", "broken"],
        "found": ["Hull 777"],
    }
