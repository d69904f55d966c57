"""Plots a nested sum at the integers, its continuation between them, and its expansion for large n.

    python3 plot_sum.py sum.png
"""
import sys
from typing import Any

import numpy
from matplotlib.figure import Figure

import holomel


def draw(text: str, points: int = 40) -> Any:
    total = holomel.parse(text)
    continuation = holomel.invert(total)  # a Mellin integral, which has a value at every n
    expansion = holomel.asympt(total, order=2)
    integers, between = numpy.arange(1, 7), numpy.linspace(0.5, 6, points).round(3)

    figure = Figure()
    axes = figure.subplots()
    axes.plot(integers, total(n=integers), "o", label=str(total))
    axes.plot(between, continuation(n=between), label="continuation")
    axes.plot(between, expansion(n=between), "--", label="expansion to $1/n^2$")
    axes.set_xlabel("$n$")
    axes.legend()
    return figure


if __name__ == "__main__":
    draw("S([2,1], n)").savefig(sys.argv[1] if len(sys.argv) > 1 else "sum.png")
