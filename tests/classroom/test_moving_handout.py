"""The handout's sliders, in a real browser, against `results.json` and closed forms."""

import html
import json
import re
from math import atan, cos, degrees, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from reportgen.analysis.metacentric.any_gravity import rests_as_gravity_rises
from tests.helpers import hull_of, results_of
from tests.report.browser import seen_by
from tests.report.pages import documents

BOX = 'draft = 2\nhandout.kg = {kg}\ngeometry = {{ shape = "box", breadth = 4.5, depth = 3.4 }}'
LOPSIDED = """name = "</script><b>'"\nunits = "us"\ndraft = 4\nhandout = { kg = 3, tcg = -0.5 }
geometry = { shape = "polygon", points = [[-6, 0], [2, 0], [7, 9], [-4, 7]] }"""
HEELS = (-180, -113, -40, 0, 1, 25, 90, 180)
FOOT = 0.3048

# The pages run in frames, because a window cannot be made as narrow as a phone. The last may not run scripts.
DRIVER = """FRAMES<pre></pre><script>
onload = () => {
  const seen = [...document.querySelectorAll("iframe")].map(({ contentDocument: page }) => {
    const one = { overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth, states: [] };
    const sliders = [...page.querySelectorAll("input[type=range]")], [heel, kg] = sliders;
    one.labels = sliders.map((slider) => (slider.focus(), page.activeElement === slider && slider.labels[0].textContent));
    const panel = page.querySelector("#moving"), text = (id) => page.getElementById(id).textContent;
    const middle = (selector) => {
      const box = page.querySelector(selector).getBoundingClientRect();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    const place = (letter) => (({ e, f }) => [e, f])(page.querySelector("#mark-" + letter).getScreenCTM());
    const state = () => ({
      heel: +heel.value, kg: +kg.value, tendency: text("tendency"), waterline: middle("#waterline")[1],
      read: Object.fromEntries([...page.querySelectorAll("dd")].map((cell) => [cell.id.slice(5), cell.textContent])),
      marks: Object.fromEntries([..."COG"].map((letter) => [letter, place(letter)])),
      markers: ["#lever-plot", "#energy-plot"].map((plot) => middle(plot + " circle.whole-body")),
      rests: [...page.querySelectorAll("#rests button")].map((button) => button.textContent),
      dots: page.querySelectorAll("#energy-plot .rest").length,
    });
    const move = (slider, value) => { slider.value = value; slider.dispatchEvent(new Event("input")); };
    if (panel) {
      for (const angle of HEELS) { move(heel, angle); one.states.push(state()); }
      move(kg, +kg.value + 0.3); move(heel, 25); one.raised = state();
      page.querySelector("#rests button").click(); one.pressed = +heel.value;
      panel.remove();
    }
    one.text = page.body.innerText;
    return one;
  });
  document.querySelector("pre").textContent = JSON.stringify(seen);
};
</script>"""


@pytest.fixture(scope="module")
def made():
    return [documents(hull_of(text), ("html", "json")).files for text in (BOX.format(kg=1.6), LOPSIDED)]


@pytest.fixture(scope="module")
def seen(made, tmp_path_factory):
    """The box on a phone, the lopsided body on a desk, and the box on a phone without scripts."""
    folder, (box, lopsided) = tmp_path_factory.mktemp("moving"), (one["hull-handout.html"].decode() for one in made)
    frames = "".join(
        f'<iframe style="width: {width}px; height: 700px" {more} srcdoc="{html.escape(page)}"></iframe>'
        for page, width, more in ((box, 360, ""), (lopsided, 900, ""), (box, 360, 'sandbox="allow-same-origin"'))
    )
    driver = DRIVER.replace("HEELS", str(list(HEELS))).replace("FRAMES", frames)
    return seen_by(driver, folder)


def numbers(text):
    return [float(one) for one in re.findall(r"-?[\d.]+", text.replace("−", "-"))]


@pytest.mark.parametrize(("index", "length", "energy"), [(0, 1, 1), (1, FOOT, 1.0160469088 * 9.80665)])
def test_the_page_shows_the_results_at_each_heel(made, seen, index, length, energy):
    study, states = json.loads(made[index]["results.json"])["metacentric"], seen[index]["states"]
    gravity, scales, levers = np.array(study["floating"]["gravity"]), [], []
    assert tuple(state["heel"] for state in states) == HEELS
    for state in states:
        row, read, heel = state["heel"] + 180, state["read"], radians(state["heel"])
        for letter, key in {"C": "buoyancy", "O": "flotation", "M": "metacentre", "lever": "buoyancy_lever"}.items():
            assert numbers(read[letter]) == approx(np.ravel(study[key][row]) / length, abs=5.1e-4)
        assert numbers(read["energy"]) == approx([study["energy"][row] / energy], abs=0.0051)
        assert numbers(read["total"]) == approx([study["floating"]["total_energy"][row] / energy], abs=0.0051)
        # On the screen the water is level and passes through O, and C and G lie where the results put them.
        to_screen = np.array([[cos(heel), sin(heel)], [sin(heel), -cos(heel)]])
        centres = (np.array([study["buoyancy"][row], gravity]) - study["flotation"][row]) @ to_screen
        drawn = np.subtract([state["marks"]["C"], state["marks"]["G"]], state["marks"]["O"])
        scales.append(np.linalg.norm(drawn) / np.linalg.norm(centres))
        assert drawn == approx(scales[0] * centres, abs=0.05)
        assert state["waterline"] == approx(state["marks"]["O"][1], abs=0.05)
        levers.append(centres[0, 0] - centres[1, 0])
        assert numbers(read["gz"]) == approx([levers[-1] / length], abs=5.1e-4)
    totals = [study["floating"]["total_energy"][heel + 180] for heel in HEELS]
    for plot, values in enumerate((levers, totals)):
        across, down = np.transpose([state["markers"][plot] for state in states])
        assert (np.corrcoef(across, HEELS)[0, 1], np.corrcoef(down, values)[0, 1]) == approx((1, -1), abs=1e-5)
    rests = [(numbers(words)[0], "unstable" not in words) for words in states[0]["rests"]]
    assert rests == [(approx(one["heel"], abs=0.06), one["stable"]) for one in study["floating"]["attitudes"]]


def test_raising_g_past_m_makes_the_box_loll(seen):
    before, raised, bm = seen[0]["states"][3], seen[0]["raised"], 4.5**2 / 24
    gm, heel = 1 + bm - 1.9, radians(25)
    loll = degrees(atan(sqrt(-2 * gm / bm)))
    assert ("0°, stable" in before["rests"], before["tendency"]) == (True, "At rest, and stable: M is above G.")
    assert raised["kg"] == approx(1.9)
    assert raised["rests"][1:4] == [f"−{loll:.1f}°, stable", "0°, unstable", f"{loll:.1f}°, stable"]
    assert raised["dots"] == len(raised["rests"]) == 6
    assert numbers(raised["read"]["gz"]) == approx([sin(heel) * (gm + bm / 2 * np.tan(heel) ** 2)], abs=5.1e-4)
    area = gm * (1 - cos(heel)) + bm / 2 * (1 / cos(heel) + cos(heel) - 2)
    assert numbers(raised["read"]["total"]) == approx([9 * 1.025 * 9.81 * area], abs=0.0051)
    assert seen[0]["pressed"] == round(numbers(raised["rests"][0])[0])


def test_it_fits_a_phone_takes_the_keyboard_and_is_the_plain_handout_without_scripts(made, seen):
    assert [one["overflow"] for one in seen] == [0, 0, 0]
    assert [one["labels"] for one in seen] == [["Heel", "KG"], ["Heel", "KG"], []]
    assert seen[2]["text"] == seen[0]["text"]
    assert "slider" not in seen[2]["text"]
    assert not re.search(rb'(?:src|href)="[^#]', made[0]["hull-handout.html"])


def test_a_loll_of_less_than_a_degree_is_not_taken_for_stability():
    study, bm = results_of(BOX.format(kg=1.6)).metacentric, 4.5**2 / 24
    [rests] = rests_as_gravity_rises(study, np.array([1 + bm - 1.6 + 2e-5]), 4.5)
    loll = degrees(atan(sqrt(4e-5 / bm)))
    near = [(rest.heel, rest.stable) for rest in rests if abs(rest.heel) < 5]
    assert near == [(approx(heel, abs=0.01), heel != 0) for heel in (-loll, 0, loll)]


def test_a_circle_with_g_at_its_centre_has_no_one_position_of_rest():
    study = results_of('draft = 0.7\nhandout.kg = 1\ngeometry = { shape = "circle", radius = 1 }').metacentric
    lower, centred = rests_as_gravity_rises(study, np.array([-0.01, 0]), 2)
    assert ([(round(abs(rest.heel)), rest.stable) for rest in lower if rest.stable], centred) == ([(0, True)], ())


def test_a_step_in_the_waterline_adds_no_position_of_rest():
    """Level, the waterline is 4 m broad. At any heel it is 3 m, and M falls from 1.83 m to 1.06 m."""
    parts = '[{ shape = "box", breadth = 4, depth = 1 }, { shape = "box", breadth = 2, depth = 3 }]'
    study = results_of(f"draft = 1\nhandout.kg = 1.4\ngeometry.parts = {parts}").metacentric
    [rests] = rests_as_gravity_rises(study, np.zeros(1), 4)
    assert [rest.stable for rest in rests if abs(rest.heel) < 5] == [False]
