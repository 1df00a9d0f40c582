"""Exported source: the Python function, past the lengths that the package takes, and Lean."""

import subprocess

import pytest
from tools import program

from curvecount import Curve, census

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


def test_the_proof_in_lean_is_the_program_s():
    command = [program(), "formula", "aabaBB", "--oriented", "--mirror", "--format", "lean"]
    written = subprocess.check_output(command, encoding="utf-8")
    assert Curve("aabaBB", oriented=True).formula(mirror=True).lean() + "\n" == written
    with pytest.warns(UserWarning, match="Lean"):
        Curve("a^500 b^499").formula().lean()
    with pytest.raises(ValueError, match="one curve"):
        census(2).formula(2).lean()
