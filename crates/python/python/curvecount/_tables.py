"""The tables of a census and of a tally, for a notebook and for pandas."""

from __future__ import annotations

import html
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from typing import Any


def html_table(
    caption: str, names: Sequence[str], rows: Iterable[Iterable[object]], hidden: int = 0
) -> str:
    """Some rows, and a line that counts the `hidden` ones that would follow."""
    lines = [f"<caption>{html.escape(caption)}</caption>", _line("th", names)]
    lines += (_line("td", row) for row in rows)
    if hidden > 0:
        lines.append(f'<tr><td colspan="{len(names)}">… and {hidden} more</td></tr>')
    return "\n".join(["<table>", *lines, "</table>"])


def _line(tag: str, cells: Iterable[object]) -> str:
    def marked(cell: object) -> str:
        side = "right" if isinstance(cell, int) else "left"
        return f'<{tag} style="text-align:{side}">{html.escape(str(cell))}</{tag}>'

    return f"<tr>{''.join(map(marked, cells))}</tr>"


def data_frame(rows: Iterable[Iterable[object]], dtypes: Mapping[str, str]) -> Any:
    """A `pandas.DataFrame` whose columns have these names and types, even if it has no row."""
    try:
        pandas = import_module("pandas")
    except ImportError as error:
        raise ImportError("to_pandas() needs pandas: pip install pandas") from error
    return pandas.DataFrame(map(tuple, rows), columns=list(dtypes)).astype(dict(dtypes))
