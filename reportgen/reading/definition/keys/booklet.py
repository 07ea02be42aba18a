"""The keys of [lightship], [[marks]], [inclining], [strength] and the firm's own pages."""

from reportgen.reading.strict_model import Model


class BookletKeys(Model):
    """The top-level keys that a complete booklet adds to a definition."""
