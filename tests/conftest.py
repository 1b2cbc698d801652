# SPDX-License-Identifier: GPL-2.0
"""What pytest needs to know of every test."""

from pathlib import Path

import pytest

pytest.register_assert_rewrite("harness.board", "harness.modules", "harness.kunit")


def pytest_make_parametrize_id(val, argname):
    """Keeps a case's name short enough to type."""
    if isinstance(val, Path):
        return val.stem
    if isinstance(val, (str, bytes)) and (len(val) > 60 or len(val.splitlines()) > 1):
        return argname
    return None
