"""Formulas as SymPy expressions. Only `Formula.to_sympy` imports this."""

from __future__ import annotations

from math import gcd
from operator import index
from typing import TYPE_CHECKING, Any

import sympy

if TYPE_CHECKING:
    from ._formula import Formula


class phi(sympy.Function):  # type: ignore[misc]
    """phi(P, Q, n) counts the coprime x, y ≥ 1 with Px + Qy = n."""

    @classmethod
    def eval(cls, p: Any, q: Any, n: Any) -> Any:
        if not (p.is_Integer and q.is_Integer and n.is_Integer and p > 0 and q > 0):
            return None
        g = gcd(int(p), int(q))
        if n <= 0 or n % g:
            return sympy.Integer(0)
        p, q, n = int(p) // g, int(q) // g, int(n) // g
        quotients = [(n, 1)]
        for prime in sympy.primefactors(n):
            quotients += [(m // prime, -sign) for m, sign in quotients]

        def solutions(m: int) -> Any:
            least = (m * pow(p, -1, q) - 1) % q + 1
            return max(0, (m - p * least - 1) // (p * q) + 1)

        return sympy.Integer(sum(sign * solutions(m) for m, sign in quotients))

    @staticmethod
    def _imp_(p: int, q: int, n: int) -> int:
        """For `lambdify`."""
        return int(phi(index(p), index(q), index(n)))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        p, q, n = (printer._print(argument) for argument in self.args)
        return rf"\varphi_{{{p},{q}}}\left({n}\right)" + ("" if exp is None else f"^{{{exp}}}")


def expression(formula: Formula, length: Any) -> Any:
    length = sympy.Symbol("L") if length is None else sympy.sympify(length, strict=True)
    terms = (c * phi(p, q, length - shift) for c, p, q, shift in formula.terms)
    rays = (
        c * sympy.Heaviside(length - start, 1) * sympy.KroneckerDelta((length - start) % step, 0)
        for c, start, step in formula.rays
    )
    points = (c * sympy.KroneckerDelta(length, at) for c, at in formula.points)
    return sympy.Add(*terms, *rays, *points)
