"""What the tests need from outside the package."""

import contextlib
import importlib
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


def missing(what):
    """Skips a test, or fails it where CURVECOUNT_REQUIRE_TOOLS says that nothing may be missing."""
    if "CURVECOUNT_REQUIRE_TOOLS" in os.environ:
        pytest.fail(f"{what} is missing")
    pytest.skip(f"{what} is missing")


def needs(module):
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError:
        return missing(module)


def sage():
    """Sage's names. It is gigabytes, so it alone is not required by CURVECOUNT_REQUIRE_TOOLS."""
    # The wheels of passagemath have no `sage.all`, but a module like it for each wheel.
    for name in ("sage.all", "sage.all__sagemath_schemes"):
        with contextlib.suppress(ModuleNotFoundError):
            return importlib.import_module(name)
    if "CURVECOUNT_REQUIRE_SAGE" in os.environ:
        pytest.fail("Sage is missing")
    pytest.skip("Sage is missing")


def program():
    """The program that `cargo test` or `cargo build` has made."""
    target = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
    path = target / "debug" / ("curvecount.exe" if os.name == "nt" else "curvecount")
    return path if path.exists() else missing(f"{path}, which `cargo build` makes,")
