"""Prints pip constraints that hold each dependency at its lower bound. `make test-lowest` installs by them."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
for requirement in (
    *project["dependencies"],
    *(one for extra in project["optional-dependencies"].values() for one in extra),
):
    if bound := re.match(r"([\w.-]+)>=([\d.]+)", requirement):
        print(f"{bound[1]}=={bound[2]}")
