"""The keys of [[compartments]] and [damage]."""

from reportgen.reading.strict_model import Model


class DamageKeys(Model):
    """The top-level keys that damage adds to a definition."""
