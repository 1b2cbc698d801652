# SPDX-License-Identifier: GPL-2.0
"""Judges a panel's power sequence from a capture of its pins.

A capture goes through the modules in this order:

cli.py
    The command line. It calls the rest.
datasheets.py, tool.py
    The windows, from panels.json or from the tvpanel tool.
files.py, kernel.py, vcd.py, layout.py, columns.py
    They tell the kind of capture, and read a kernel trace, a VCD, or a CSV's header and rows.
channels.py, samples.py, lines.py
    They hold the channels, and pick those that the flags name.
noise.py, edges.py, excursions.py
    They measure the instrument's own error, and find where a voltage crosses a level.
logic.py, clock.py, supply.py, ramps.py
    They account for each sample of a line, a clock or the supply.
signals.py
    The edges and doubts that every kind of capture ends up as.
judge.py, rows.py
    They measure the intervals, and give each row its verdict.
advice.py, diagram.py
    They say what to do next, and draw the SVG.
"""
