"""Measurements of speed, memory and accuracy. They are run by hand, and are no part of the tests."""
