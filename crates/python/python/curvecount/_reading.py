"""The objects that a `Curve` is made from, as text for the one parser."""

from collections.abc import Iterable, Sequence
from operator import index
from typing import Any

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


def texts(source: Any) -> list[str]:
    """The text of each word or list of words in `source`."""
    if hasattr(source, "array_form") and hasattr(source, "group"):  # SymPy
        symbols = source.group.symbols
        letter = dict(zip(symbols, _letters(symbols), strict=False))
        return [_product((letter[name], index(power)) for name, power in source.array_form)]
    if hasattr(source, "Tietze") and hasattr(source, "parent"):  # Sage
        if getattr(source.parent(), "relations", tuple)():
            raise ValueError("the element is of a group with relations, and a free group is wanted")
        letters = _letters(source.parent().variable_names())
        return [_product((letters[abs(n) - 1], 1 if n > 0 else -1) for n in source.Tietze())]
    if isinstance(source, str) or hasattr(source, "_words"):  # text, or a Curve
        return [str(source)]
    if not isinstance(source, Iterable) or isinstance(source, bytes | bytearray | dict):
        raise TypeError(
            "a curve is made from a string, a Tietze list, a free-group element or a list of those, "
            f"not from {type(source).__name__}"
        )
    items = list(source)
    if all(hasattr(item, "__index__") and not isinstance(item, Iterable) for item in items):
        if items and isinstance(source, set | frozenset):
            raise TypeError("a Tietze list has an order, and a set has none")
        return [str([index(item) for item in items]) if items else "1"]
    return [word for item in items for word in texts(item)]
