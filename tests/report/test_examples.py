"""One contract for every example."""

import csv
import io
import json
import re
from dataclasses import replace

import pytest

import reportgen
from tests.helpers import ROOT
from tests.report.pages import assert_well_set, documents, page_texts, reader

EXAMPLES = sorted(path for path in (ROOT / "hulls").rglob("*.toml") if path.parent.name != "classroom")
AS_PDF = ("barge", "ellipse")
KEYS = {
    "hydrostatics": "draft trim volume displacement lcb tcb kb waterplane_area lcf bmt bml kmt kml wetted_area tpc mct lwl bwl cb cm cp cw",
    "cross_curves": "draft trim displacement heel kn",
    "limits": "draft trim displacement kg_metacentre zg_metacentre kg zg gm governing by_criterion",
    "conditions": "name displacement lcg tcg kg draft draft_aft draft_forward trim heel gm free_surface_correction flooding_angle curve criteria passed",
    "notes": "level text",
}
CURVES = [
    "heel",
    "buoyancy",
    "flotation",
    "metacentre",
    "bm",
    "buoyancy_depth",
    "metacentre_height",
    "buoyancy_lever",
    "energy",
]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example(path):
    hull = reportgen.load(path)
    hull = hull if path.stem in AS_PDF else replace(hull, drafts=hull.drafts[-2:], trims=hull.trims[:1])
    files = documents(hull, ("html", "json", "csv", *["pdf"] * (path.stem in AS_PDF))).files
    results = json.loads(files["results.json"], parse_constant=pytest.fail)
    assert (results["format"], results["name"]) == (1, hull.name)
    for table, keys in KEYS.items():
        assert all(set(keys.split()) <= set(row) for row in results[table])
    assert {len(results["metacentric"][key]) for key in CURVES} == {361}
    assert [one["name"] for one in results["conditions"] if not one["passed"]] == ["Tall module on deck"] * (
        path.stem == "barge"
    )
    rows = list(csv.DictReader(io.StringIO(files["tables/limits.csv"].decode())))
    head, unit = ("zg (ft)", 0.3048) if hull.units == "us" else ("zg (m)", 1)
    assert [float(row[head]) * unit for row in rows] == pytest.approx([row["zg"] for row in results["limits"]], 1e-12)
    for report in hull.reports:
        html = files[f"hull-{report}.html"].decode()
        text = re.sub(r"<style.*?</style>|<script.*?</script>|Geometry: [^<]*|<[^>]*>", " ", html, flags=re.DOTALL)
        assert not re.search(r"&lt;/?[a-z]|\bNone\b|\bnan\b|\binf\b|−0\.0+(?!\d)|(?<![\w-])-\d", text)
        assert set(re.findall(r'(?:src|href)="(.)', html)) <= {"#"}
        assert "no-link" not in html
        assert html.count("<svg") >= html.count("<figure") > 5
        if path.stem in AS_PDF:
            check_pdf(files[f"hull-{report}.pdf"], hull)


def check_pdf(pdf, hull):
    pages, document = page_texts(pdf), reader(pdf)
    assert_well_set(pdf)
    assert all(f"page {number} of {len(pages)}" in text and hull.name in text for number, text in enumerate(pages, 1))
    assert hull.files[0].sha256 in pages[-1]
    assert hull.name in document.metadata.title
    assert not any(page.images for page in document.pages)
    assert f"Method and provenance {len(pages)}" in pages[0]
    assert any("Method and provenance" in item.title for item in document.outline if not isinstance(item, list))
