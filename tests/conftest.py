import os
from pathlib import Path

import pytest
from hypothesis import Phase, settings

# The tests run side by side, and threads within each would only get in each other's way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Shrinking an example that analyses a hull can take longer than all the other tests together.
settings.register_profile("quick", phases=[Phase.explicit, Phase.generate])
settings.load_profile("quick")


@pytest.fixture(scope="session")
def real_hulls():
    folder = os.environ.get("REPORTGEN_REAL_HULLS")
    if not folder:
        pytest.skip("REPORTGEN_REAL_HULLS does not name a folder of public hull files")
    return Path(folder).resolve()
