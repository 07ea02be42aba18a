import pytest

from reportgen.report import digits


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (digits.fixed(-0.0004, 3), "0.000"),
        (digits.fixed(-0.0004, 3, signed=True), "0.000"),
        (digits.fixed(-1.25, 3), "−1.250"),
        (digits.fixed(None, 3), "–"),
        (digits.down(9.0629, 3), "9.062"),
        (digits.down(-0.0001, 3, signed=True), "−0.001"),
        (digits.down(13.25 - 0.15, 3), "13.100"),
        (digits.up(0.1501, 3), "0.151"),
        (digits.up(0.15, 3), "0.150"),
        (digits.like(8386.465), "8386.5"),
        (digits.like(0.0027689), "0.0027689"),
        (digits.like(12.3456, 8000), "12.3"),
        (digits.short(-0.0), "0"),
        (digits.printable("a\x1b[2Jé"), "a\\x1b[2Jé"),
    ],
)
def test_as_printed(printed, expected):
    assert printed == expected
