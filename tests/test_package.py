import re
import subprocess
import sys

from tests.helpers import ROOT, environment


def test_installed_from_a_wheel_outside_the_checkout_init_and_build_work(tmp_path):
    def python(*arguments):
        alone = environment() | {"PYTHONPATH": str(tmp_path / "site")}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=alone, check=True, capture_output=True, text=True
        )

    python("-m", "build", "--wheel", "--no-isolation", "--outdir", "dist", ROOT)
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", "site", *(tmp_path / "dist").glob("*.whl"))
    assert str(tmp_path / "site") in python("-c", "from reportgen.resources import TEMPLATES; print(TEMPLATES)").stdout
    python("site/bin/reportgen", "init", "x")
    coaster = tmp_path / "x/coaster.toml"  # most of its time goes on the loading table
    coaster.write_text(
        re.sub(r"(?m)^drafts = .*\ntrims = .*", "drafts = [4.8, 5.0]", coaster.read_text("utf-8")), "utf-8"
    )
    python("site/bin/reportgen", "build", "x")
    built = sorted(path.name for path in (tmp_path / "output").rglob("*.pdf"))
    assert built == ["barge-booklet.pdf", "box-handout.pdf", "coaster-booklet.pdf", "coaster-handout.pdf"]
