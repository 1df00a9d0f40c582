"""The exported Python function, past the lengths that the package itself takes."""

import pytest

from curvecount import Curve

P, Q = 10**12 + 39, 10**13 + 37


@pytest.mark.parametrize(
    "powers",
    [{2: 30, 5: 30}, {P: 1, Q: 1}, {P: 2, 43: 3}, {1000003: 5}, {43: 1, 47: 1}, {2**107 - 1: 1}],
)
def test_simple_curves_are_twice_the_totient(powers):
    length, totient, scope = 1, 1, {}
    for prime, exponent in powers.items():
        length *= prime**exponent
        totient *= prime ** (exponent - 1) * (prime - 1)
    exec(Curve("a").formula().python(), scope)  # noqa: S102
    assert scope["count"](length) == 2 * totient
