"""The keys of [variants]."""

from reportgen.reading.strict_model import Model


class VariantKeys(Model):
    """The top-level keys that a family of variants adds to a definition."""
