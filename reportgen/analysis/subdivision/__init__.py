"""The SOLAS subdivision index, and the limit that follows from it."""
