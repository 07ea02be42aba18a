"""The parts of a rule file: its keys, what it includes, its inputs and its formulas."""
