"""The installed program, run against cases whose answers are known another way."""
