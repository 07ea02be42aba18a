import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def real_hulls():
    folder = os.environ.get("REPORTGEN_REAL_HULLS")
    if not folder:
        pytest.skip("REPORTGEN_REAL_HULLS does not name a folder of public hull files")
    return Path(folder).resolve()
