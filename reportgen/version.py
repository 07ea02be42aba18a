"""The one place that states the release."""

__version__ = "1.1.0"
