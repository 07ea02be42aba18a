"""A sample of the generated sheets. None may be read wrong, and a refusal's hints must nearly always help."""

from collections import Counter

from tests.reading.generated.judging import HINTED, REFUSED, RIGHT, SPOILT, WRONG, judge


def test_no_generated_sheet_is_read_wrong():
    results = {seed: judge(seed)[1] for seed in range(150)}
    assert [seed for seed, result in results.items() if result == WRONG] == []
    tally = Counter(results.values())
    assert tally[RIGHT] > 80
    assert tally[HINTED] > 15
    assert tally[SPOILT] > 3
    assert tally[REFUSED] < 5
