"""The keys of [subdivision]."""

from reportgen.reading.strict_model import Model


class SubdivisionKeys(Model):
    """The top-level keys that the subdivision index adds to a definition."""
