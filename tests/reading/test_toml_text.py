"""The files that a definition names, which a batch must send with it and watch for changes."""

from reportgen.reading.toml_text import references


def test_every_key_that_takes_a_list_of_weights_may_name_a_file():
    text = rb"""
    lightship = { fixed_ballast = "lists\ballast.csv" }
    inclining = { remove = "test\remove.csv", add = "add.xlsx" }
    """
    assert references(text) == ["add.xlsx", "lists/ballast.csv", "test/remove.csv"]
