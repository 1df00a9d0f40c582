"""Pictures for a paper are the program's."""

import subprocess

import pytest
from tools import program

from curvecount import Curve, Family, census, tally

CURVE = Curve("aabbAAb", oriented=True)
PICTURES = {
    "draw aabbAAb --format tikz": CURVE.tikz,
    "draw aabbAAb --taut --format tikz": lambda **options: CURVE.tikz(taut=True, **options),
    "draw aabbAAb": CURVE.svg,
    "tree aabbAAb --format tikz": lambda **options: CURVE.tree().tikz(**options),
    "plot a aabb 1..9 --format tikz": lambda **options: (
        Curve("a").formula().plot_tikz(range(1, 10), beside=[Curve("aabb").formula()], **options)
    ),
    "census 2 --format svg": lambda **options: census(2).svg(**options),
    "census 2 --format tikz": lambda **options: census(2).tikz(**options),
    "tally 7 --format tikz": lambda **options: tally(7).tikz(**options),
}


@pytest.mark.parametrize("command", PICTURES)
@pytest.mark.parametrize("caption", [True, False])
def test_a_picture_is_the_programs(command, caption):
    words = [program(), *command.split(), *([] if caption else ["--no-caption"])]
    written = subprocess.check_output(words, encoding="utf-8")
    assert PICTURES[command](caption=caption) + "\n" == written


@pytest.mark.parametrize("command", [command for command in PICTURES if "tikz" in command])
def test_a_picture_of_some_width_is_the_programs(command):
    written = subprocess.check_output(
        [program(), *command.split(), "--width=5cm"], encoding="utf-8"
    )
    assert PICTURES[command](width="5cm") + "\n" == written
    with pytest.raises(ValueError, match="a number and a unit"):
        PICTURES[command](width=r"5cm}\input{x}")


LATEX = {
    "tree aabbAAb": Curve("aabbAAb").tree().latex,
    "formula aabbAAb": Curve("aabbAAb").formula().latex,
    "family a^nb^2": Family("a^n b^2").formula().latex,
    "census 2 --types": census(2).latex,
    "census 2 --lengths 5": lambda **options: census(2).latex(5, **options),
    "tally 7": tally(7).latex,
}


@pytest.mark.parametrize("command", LATEX)
@pytest.mark.parametrize("caption", [True, False])
def test_latex_is_the_programs(command, caption):
    words = [program(), *command.split(), "--format=latex", *([] if caption else ["--no-caption"])]
    assert LATEX[command](caption=caption) + "\n" == subprocess.check_output(
        words, encoding="utf-8"
    )
