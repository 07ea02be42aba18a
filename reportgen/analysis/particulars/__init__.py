"""The ship's main dimensions, its openings and the rules that it is judged by."""
