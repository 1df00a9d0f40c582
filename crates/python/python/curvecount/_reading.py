"""The objects that curves and mapping classes are made from, as text for the one parser."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from itertools import islice
from operator import index
from typing import Any

from ._curvecount import MAX_LETTERS, Words
from ._numbers import as_integer

# The names that mean a and b by themselves. A group's other generators are taken in order.
_PAIRS = (("a", "b"), ("x", "y"), ("f1", "f2"), ("x0", "x1"))

# Lists may lie inside lists to this depth.
_DEEPEST_NESTING = 3

# A generator's name with its exponent.
_Syllable = tuple[str, int]


def _pair_with(names: Iterable[str]) -> tuple[str, str] | None:
    """The first of the usual pairs of names that has all of these."""
    own = set(names)
    return next((pair for pair in _PAIRS if own <= set(pair)), None)


def _product(powers: Iterable[_Syllable]) -> str:
    return " ".join(f"{letter}^{exponent}" for letter, exponent in powers) or "1"


def _in_group(syllables: list[_Syllable], generators: Sequence[object]) -> str:
    """The text of an element of the free group on these generators."""
    names = [str(name) for name in generators]
    if len(names) > 2:
        raise ValueError(f"the element's group has {len(names)} generators, and must have 2")
    order = _pair_with(names) or names
    # The same syllables could be given without their group, and must then spell the same curve.
    used = {name for name, _ in syllables}
    alone = _pair_with(used)
    for name in used:
        if alone and alone.index(name) != order.index(name):
            here, elsewhere = "ab"[order.index(name)], "ab"[alone.index(name)]
            raise ValueError(
                f"`{name}` would be {here} by its place in this group, and is {elsewhere} in text "
                f"and in an `array_form`: give the word in a and b, or name the generators a, b"
            )
    return _product(("ab"[order.index(name)], exponent) for name, exponent in syllables)


def _element(source: Any) -> str | None:
    """The text of an element of a free group, if it is one."""
    if hasattr(source, "array_form") and hasattr(source, "group"):  # SymPy
        syllables = [(str(name), index(exponent)) for name, exponent in source.array_form]
        return _in_group(syllables, source.group.symbols)
    if hasattr(source, "Tietze") and hasattr(source, "parent"):  # Sage
        if getattr(source.parent(), "relations", tuple)():
            raise ValueError("the element's group has relations, and must be a free group")
        names = source.parent().variable_names()
        letters = [(str(names[abs(n) - 1]), 1 if n > 0 else -1) for n in source.Tietze()]
        return _in_group(letters, names)
    return None


def _syllables(items: list[Any]) -> str:
    """The text of an `array_form` or of `syllables()`.

    A symbol is a generator of its group, so it cannot be read as text would be, where `A` is an
    inverse and `z` a commutator.
    """
    symbols = sorted({str(name) for name, _ in items if not isinstance(name, str)})
    if _pair_with(symbols) is None:
        raise ValueError(
            f"the syllables do not say which of {', '.join(symbols)} is a or b: give the element"
        )
    return "(" + "".join(f"({name}, {index(exponent)})," for name, exponent in items) + ")"


def _is_integer(item: object) -> bool:
    return as_integer(item) is not None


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
    if depth > _DEEPEST_NESTING or isinstance(source, bytes | bytearray | Mapping):
        raise _no_curve(source)
    try:
        remaining = iter(source)
    except TypeError:
        raise _no_curve(source) from None
    items = list(islice(remaining, MAX_LETTERS + 1))
    if len(items) > MAX_LETTERS:
        raise ValueError(f"the list exceeds the limit of {MAX_LETTERS} items")

    if (text := _one_word(source, items)) is not None:
        return [text]
    return [part for item in items for part in parts(item, depth + 1)] or ["1"]


def _one_word(source: Any, items: list[Any]) -> str | None:
    """The text of a collection whose items are the pieces of one word, and not its components."""
    if items and _is_integer(items[0]):
        if isinstance(source, AbstractSet) or hasattr(source, "cardinality"):
            raise TypeError("a Tietze list has an order, and a set has none")
        if stray := [item for item in items if not _is_integer(item)]:
            raise TypeError(f"a Tietze list holds integers, not {type(stray[0]).__name__}")
        return str([index(item) for item in items])
    if items and isinstance(source, list | tuple) and all(map(_is_syllable, items)):
        return _syllables(items)
    if hasattr(source, "string_rep") and all(isinstance(item, str) for item in items):
        return _product((f"({letter})", 1) for letter in items)  # a Sage Word
    is_letters = len(items) > 1 and all(isinstance(item, str) and len(item) == 1 for item in items)
    if is_letters and not isinstance(source, list | tuple | AbstractSet):
        raise TypeError(
            f"the items of this {type(source).__name__} could be the letters of a word or the "
            "components of a multicurve: give ''.join(...) or list(...)"
        )
    return None


def joined(given: list[str | Words]) -> str:
    """The text of a multicurve with these components.

    Each word is read alone, so that an error points into it and no two are read as one.
    """
    texts: list[str] = []
    letters = 0
    for part in given:
        words, warning = Words.read(part, True) if isinstance(part, str) else (part, None)
        if warning:
            warnings.warn(f"in item {len(texts) + 1}: {warning}", stacklevel=3)
        letters += len(words)
        if letters > MAX_LETTERS:
            raise ValueError(f"together the words exceed the limit of {MAX_LETTERS} letters")
        texts.append(str(words))
    return ",".join(texts)


def matrix_text(source: Any) -> str:
    """The text of a mapping class.

    Only what is known to yield rows is iterated over: PARI's matrices yield their columns.
    """
    if isinstance(source, str) or type(source).__module__.startswith(("cypari", "sage.interfaces")):
        return str(source)
    if callable(getattr(source, "matrix", None)):  # an element of one of Sage's matrix groups
        source = source.matrix()
    if hasattr(source, "base_ring") and hasattr(source, "rows"):  # Sage
        if source.base_ring().characteristic() != 0:
            raise ValueError(f"the matrix is over {source.base_ring()}, and must be over integers")
        source = source.rows()
    elif hasattr(source, "tolist"):  # NumPy, SymPy
        source = source.tolist()
    if isinstance(source, Sequence | Iterator):
        # A third row is enough for the parser to refuse, and the iterator may be endless.
        rows = list(islice(source, 3))
        if not any(map(_is_integer, rows)):
            return str([[index(entry) for entry in row] for row in rows])
    raise TypeError(
        "a mapping class is made from a string such as 'L^2 R', a matrix, or rows such as "
        f"[[1, 1], [0, 1]], not from this {type(source).__name__}"
    )
