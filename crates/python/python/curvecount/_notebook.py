"""Showing values as mathematics, in LaTeX that MathJax and KaTeX both set."""

from collections.abc import Iterable, Sequence

from ._curvecount import Function

_CHARACTERS_IN_A_REPR = 400


class Mathematics:
    """What a notebook shows as its `_latex_`, which is for math mode. Sage asks for that too."""

    __slots__ = ()

    def _latex_(self) -> str:
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


def sentence(text: str) -> str:
    """One of the package's own sentences, such as "They agree for L ≥ 8.", for math mode."""
    return Function.inline_sentence(text)


def lines(rows: Iterable[str]) -> str:
    """Some lines of mathematics, flush left under one another."""
    return r"\begin{aligned} & " + r" \\ & ".join(rows) + r" \end{aligned}"


def listed(items: Sequence[str], most: int) -> str:
    """The first few of some items with commas between them, and how many more there are."""
    rest = [rf"\text{{and {len(items) - most} more}}"] if len(items) > most else []
    return r",\ ".join([*items[:most], *rest])


def short_repr(value: object) -> str:
    """The name of a value's class with its text, which is cut off if it is long."""
    text = str(value)
    if len(text) > _CHARACTERS_IN_A_REPR:
        text = text[:_CHARACTERS_IN_A_REPR] + "…"
    return f"<{type(value).__name__} {text}>"
