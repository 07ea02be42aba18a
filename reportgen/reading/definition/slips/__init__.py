"""Slips of the hand in a definition: a wrong unit, a wrong sign, a decimal comma or a double entry.

What is impossible is refused. What is implausible is a warning, marked unsafe if it can make the ship look better.
"""
