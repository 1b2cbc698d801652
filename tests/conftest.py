# SPDX-License-Identifier: GPL-2.0
"""What pytest needs to know of every test."""

import os
from pathlib import Path

import pytest

from virtual_board import kernels
from virtual_board.common import Missing

pytest.register_assert_rewrite("support.adding", "support.boots", "support.modules",
                               "support.kunit")


@pytest.fixture
def newest():
    """The newest version of Linux that Debian has"""
    try:
        return kernels.resolve("newest")
    except kernels.Unavailable as reason:
        pytest.skip(str(reason))


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    """A check whose program is not installed is skipped. In CI, it fails.

    pytest prints one line for all the skips that have the same place and reason.
    """
    report = (yield).get_result()
    if call.excinfo and call.excinfo.errisinstance(Missing) and not os.environ.get("CI"):
        report.outcome = "skipped"
        report.longrepr = (__file__, None, str(call.excinfo.value))


def pytest_make_parametrize_id(val, argname):
    """Keeps a case's name short enough to type."""
    if isinstance(val, Path):
        return val.stem
    if isinstance(val, (str, bytes)) and (len(val) > 60 or len(val.splitlines()) > 1):
        return argname
    return None


def pytest_addoption(parser):
    parser.addoption("--target", choices=("test", "matrix"), help="run that make target's share")


def target_of(item):
    if item.path.name.startswith("matrix_"):
        return "matrix"
    mark = item.get_closest_marker("matrix")
    if mark and not (mark.kwargs and mark.kwargs["but"] in item.callspec.params.values()):
        return "matrix"
    return "test"


def pytest_collection_modifyitems(config, items):
    if target := config.getoption("target"):
        items[:] = [item for item in items if target_of(item) == target]
