"""Formulas and polynomials as SymPy expressions. Only the methods that give one import this."""

import re
from collections.abc import Iterable
from decimal import Decimal
from math import gcd
from operator import index
from typing import Any

from ._numbers import as_exact

try:
    import sympy
except ModuleNotFoundError:
    raise ImportError("to_sympy() needs SymPy: pip install sympy") from None


class phi(sympy.Function):  # type: ignore[misc]
    """phi(P, Q, n) counts the coprime x, y ≥ 1 with Px + Qy = n."""

    @classmethod
    def eval(cls, p: Any, q: Any, n: Any) -> Any:
        if not (p.is_Integer and q.is_Integer and n.is_Integer and p > 0 and q > 0):
            return None
        common = gcd(int(p), int(q))
        if n <= 0 or n % common:
            return sympy.Integer(0)
        p, q, n = int(p) // common, int(q) // common, int(n) // common
        # Möbius inversion: n/d with the sign μ(d), for each squarefree divisor d.
        quotients = [(n, 1)]
        for prime in sympy.primefactors(n):
            quotients += [(quotient // prime, -sign) for quotient, sign in quotients]

        def solutions(total: int) -> Any:
            """How many x, y ≥ 1 have px + qy = total, coprime or not."""
            least_x = (total * pow(p, -1, q) - 1) % q + 1
            return max(0, (total - p * least_x - 1) // (p * q) + 1)

        return sympy.Integer(sum(sign * solutions(quotient) for quotient, sign in quotients))

    @staticmethod
    def _imp_(p: int, q: int, n: int) -> int:
        """For `lambdify`."""
        return int(phi(index(p), index(q), index(n)))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        p, q, n = (printer._print(argument) for argument in self.args)
        return rf"\varphi_{{{p},{q}}}\left({n}\right)" + ("" if exp is None else f"^{{{exp}}}")


def expression(
    terms: Iterable[tuple[Any, ...]],
    rays: Iterable[tuple[Any, ...]],
    points: Iterable[tuple[Any, ...]],
    length: Any,
) -> Any:
    """The sum of a formula's parts, whose data are integers or expressions, as a function of `length`."""
    if (number := as_exact(length)) is not None:
        length = number
    length = sympy.Symbol("L") if length is None else sympy.sympify(length, strict=True)

    def on_ray(start: int, step: int) -> Any:
        return sympy.Heaviside(length - start, 1) * sympy.KroneckerDelta((length - start) % step, 0)

    return sympy.Add(
        *(coefficient * phi(p, q, length - shift) for coefficient, p, q, shift in terms),
        *(coefficient * on_ray(start, step) for coefficient, start, step in rays),
        *(coefficient * sympy.KroneckerDelta(length, at) for coefficient, at in points),
    )


def read(text: str) -> Any:
    """An expression in a family's parameters, as the native module writes it."""
    # Python reads an integer of any length only in hexadecimal.
    text = re.sub(r"\d+", lambda digits: hex(int(Decimal(digits[0]))), text).replace("^", "**")
    return sympy.parse_expr(text, {"max": sympy.Max, **{x: sympy.Symbol(x) for x in "kmnpqrst"}})


def polynomial(terms: Iterable[tuple[int, int, int, int]]) -> Any:
    """The sum of terms, each a coefficient and the exponents of x, y and z."""
    x, y, z = sympy.symbols("x y z")
    return sympy.Add(*(sympy.Mul(c, x**i, y**j, z**k) for c, i, j, k in terms))
