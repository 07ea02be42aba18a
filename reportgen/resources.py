"""Where the templates and examples are: inside the package once installed, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent
_HOME = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

TEMPLATES = _HOME / "templates"
EXAMPLES = _HOME / "hulls"
RULE_SETS = PACKAGE / "criteria" / "sets"
