"""The objects that curves and mapping classes are made from, as text for the one parser."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from itertools import islice
from operator import index
from typing import Any

from ._curvecount import MAX_LETTERS, Words

_PAIRS = (("a", "b"), ("x", "y"), ("f1", "f2"), ("x0", "x1"))


def _letters(names: Sequence[object]) -> list[str]:
    """The letters for a free group's generators: by name where text has them, else in order."""
    if len(names) > 2:
        raise ValueError(
            f"the element is of a group with {len(names)} generators, and 2 are wanted"
        )
    own = [str(name) for name in names]
    pair = next((pair for pair in _PAIRS if set(own) <= set(pair)), own)
    return ["ab"[pair.index(name)] for name in own]


def _product(powers: Iterable[tuple[str, int]]) -> str:
    return " ".join(f"{letter}^{exponent}" for letter, exponent in powers) or "1"


def _element(source: Any) -> str | None:
    """The text of an element of a free group, if it is one."""
    if hasattr(source, "array_form") and hasattr(source, "group"):  # SymPy
        symbols = source.group.symbols
        letter = dict(zip(symbols, _letters(symbols), strict=False))
        return _product((letter[name], index(power)) for name, power in source.array_form)
    if hasattr(source, "Tietze") and hasattr(source, "parent"):  # Sage
        if getattr(source.parent(), "relations", tuple)():
            raise ValueError("the element is of a group with relations, and a free group is wanted")
        letters = _letters(source.parent().variable_names())
        return _product((letters[abs(n) - 1], 1 if n > 0 else -1) for n in source.Tietze())
    return None


def _is_integer(item: object) -> bool:
    return hasattr(item, "__index__") and not isinstance(item, Iterable)


def _is_syllable(item: object) -> bool:
    """Such as `(a, -2)`, in SymPy's `array_form` or Sage's `syllables()`."""
    return isinstance(item, tuple) and [_is_integer(entry) for entry in item] == [False, True]


def _no_curve(source: object) -> TypeError:
    return TypeError(
        "a curve is made from a string, a Tietze list, a free-group element or a list of those, "
        f"not from {type(source).__name__}"
    )


def parts(source: Any, depth: int = 0) -> list[str | Words]:
    """The text of each word or list of words in `source`, or the words of a `Curve`."""
    if isinstance(source, str):
        return [str(source)]
    if hasattr(source, "_words"):
        return [source._words]
    if (text := _element(source)) is not None:
        return [text]
    # An element of a monoid yields its syllables, which yield it again.
    if depth > 3 or isinstance(source, bytes | bytearray | Mapping):
        raise _no_curve(source)
    try:
        remaining = iter(source)
    except TypeError:
        raise _no_curve(source) from None
    items = list(islice(remaining, MAX_LETTERS + 1))
    if len(items) > MAX_LETTERS:
        raise ValueError(f"the list passes the limit of {MAX_LETTERS} items")

    if items and _is_integer(items[0]):
        if isinstance(source, AbstractSet) or hasattr(source, "cardinality"):
            raise TypeError("a Tietze list has an order, and a set has none")
        if stray := [item for item in items if not _is_integer(item)]:
            raise TypeError(f"a Tietze list holds integers, not {type(stray[0]).__name__}")
        return [str([index(item) for item in items])]
    if items and isinstance(source, list | tuple) and all(map(_is_syllable, items)):
        return ["(" + "".join(f"({name}, {index(power)})," for name, power in items) + ")"]
    if hasattr(source, "string_rep") and all(isinstance(item, str) for item in items):
        return [_product((f"({letter})", 1) for letter in items)]  # a Sage Word
    is_letters = len(items) > 1 and all(isinstance(item, str) and len(item) == 1 for item in items)
    if is_letters and not isinstance(source, list | tuple | AbstractSet):
        raise TypeError(
            f"the items of this {type(source).__name__} could be the letters of a word or the "
            "components of a multicurve: give ''.join(...) or list(...)"
        )
    return [part for item in items for part in parts(item, depth + 1)] or ["1"]


def matrix_text(source: Any) -> str:
    """Only what is known to yield rows is iterated over: PARI's matrices yield their columns."""
    if isinstance(source, str) or type(source).__module__.startswith(("cypari", "sage.interfaces")):
        return str(source)
    if callable(getattr(source, "matrix", None)):  # an element of one of Sage's matrix groups
        source = source.matrix()
    if hasattr(source, "base_ring") and hasattr(source, "rows"):  # Sage
        if source.base_ring().characteristic() != 0:
            raise ValueError(f"the matrix is over {source.base_ring()}, and integers are wanted")
        source = source.rows()
    elif hasattr(source, "tolist"):  # NumPy, SymPy
        source = source.tolist()
    if isinstance(source, Sequence | Iterator):
        rows = list(islice(source, 3))
        if not any(map(_is_integer, rows)):
            return str([[index(entry) for entry in row] for row in rows])
    raise TypeError(
        "a mapping class is made from a string such as 'L^2 R', a matrix, or rows such as "
        f"[[1, 1], [0, 1]], not from this {type(source).__name__}"
    )
