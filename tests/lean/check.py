"""Has Lean's kernel check what the program writes, and refuse it once anything is changed.

    python3 tests/lean/check.py PROGRAM

`lean` and `lake` must be on the path, and the library must have been built.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "crates" / "lean" / "library"
CONVENTIONS = [[], ["--oriented"], ["--mirror"], ["--oriented", "--mirror"]]
AXIOMS = "'count' depends on axioms: [propext, Classical.choice, Quot.sound]\n"


def program(*arguments, words=()):
    command, text = [sys.argv[1], *arguments], "\n".join(words)
    return subprocess.check_output(command, input=text, encoding="utf-8")


def lean(text, *command):
    """The exit code and the messages of Lean on a file with this text."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "count.lean")
        path.write_text(text, "utf-8")
        ran = subprocess.run(
            [*command, path], cwd=LIBRARY, capture_output=True, encoding="utf-8", check=False
        )
    return ran.returncode, ran.stdout + ran.stderr


def accepted(name, text, *command):
    outcome = lean(text, *(command or ["lake", "env", "lean"]))
    assert outcome == (0, AXIOMS), (name, outcome)
    print(f"accepted: {name}")


def importing(text):
    """A file that imports the built library in place of its copy, which saves most of its time."""
    claims = text[text.index("-- Long words") : text.index("-- The proof begins")]
    return "import Curvecount.Export\n" + claims + text.rsplit("\nend Curvecount\n", 1)[1]


def random_multicurve(chance):
    sizes = [chance.randint(1, 8) for _ in range(chance.randint(1, 3))]
    return ",".join(["a", *("".join(chance.choices("abAB", k=size)) for size in sizes)])


def check_true_formulas():
    accepted("one file alone", program("formula", "b^-1 a^2 b^3 A^2 b", "--format", "lean"), "lean")
    accepted("the examples", (ROOT / "docs" / "tables" / "examples.lean").read_text("utf-8"))
    chance = random.Random(1)
    for flags in CONVENTIONS:
        rows = program("census", "3", "--types", "--all", "--format", "json", *flags).splitlines()
        words = [json.loads(row)["curve"] for row in rows]
        words += ["abAB,aBAb", "abAB,(abAB)^2", "(aab)^2,aab", "a,A", "a^5b^3"]
        words += [random_multicurve(chance) for _ in range(6)]
        text = program("formula", "--each", "-", "--format", "lean", *flags, words=words)
        assert text.count("\ndef claim_") == len(words)
        accepted(f"{len(words)} curves {' '.join(flags)}", importing(text))


def check_false_formulas():
    """Each claim but the first has one change, which makes it false."""
    changes = [
        ("aabbAAb", "", ""),
        ("aabbAAb", "8 * φ[2,3](L - 4)", "4 * φ[2,3](L - 4)"),
        ("aabbAAb", "4 * [L = 7]", "4 * [L = 5]"),
        ("aabbAAb", "[L ∈ 11 + 3ℕ]", "[L ∈ 14 + 3ℕ]"),
        ("aabbAAb", "[-8, 0, 8]", "[-8, 8, 0]"),
        ("aabbAAb", "Threshold 8", "Threshold 7"),
        ("aabbAAb", "Threshold 8", "Threshold 9"),
        ("aabbAAb", "[[a, a, b, b, A, A, b]]", "[[a, a, b, b, a, a, b]]"),
        ("aabAB", "4 * φ(L - 4)", "4 * φ(L - 3)"),
        ("aabAB", "Threshold 1 ", "Threshold 2 "),
        ("a", "oriented := false", "oriented := true"),
        ("aabaBB", "mirror := false", "mirror := true"),
    ]
    words = [word for word, _, _ in changes]
    text = importing(program("formula", "--each", "-", "--format", "lean", words=words))
    opening, *claims = text.split("\ndef ")
    for place, (_, old, new) in enumerate(changes):
        assert old in claims[place], old
        claims[place] = claims[place].replace(old, new)
    text = "\ndef ".join([opening, *claims])
    _, messages = lean(text, "lake", "env", "lean")
    lines = text.splitlines()
    errors = re.findall(r"count\.lean:(\d+):\d+: error", messages)
    refused = {lines[int(number) - 1].split()[1] for number in errors}
    assert refused == {f"count_{line}" for line in range(2, len(changes) + 1)}, messages
    print(f"refused: {len(refused)} changed claims")


if __name__ == "__main__":
    check_true_formulas()
    check_false_formulas()
