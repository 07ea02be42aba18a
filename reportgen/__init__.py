"""Stability reports with limiting Z_G tables. The four functions below are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.analysis.analyse import analyse
    from reportgen.analysis.cross_curves.kn import cross_curves
    from reportgen.batch.run import build
    from reportgen.reading.definition.read import load

__all__ = ["__version__", "analyse", "build", "cross_curves", "load"]
_HOMES = {
    "load": "reading.definition.read",
    "analyse": "analysis.analyse",
    "cross_curves": "analysis.cross_curves.kn",
    "build": "batch.run",
}


def __getattr__(name: str) -> Any:
    """Each is imported on first use, so that the command starts quickly."""
    if name not in _HOMES:
        raise AttributeError(f"module 'reportgen' has no attribute '{name}'")
    return getattr(import_module(f"reportgen.{_HOMES[name]}"), name)
