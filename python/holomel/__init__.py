"""Mellin transforms of holonomic functions in nested sums, and the way back.

>>> import holomel
>>> holomel.mellin("x^2")
1/(n+3)
"""
from . import _core
from .commands import (Options, asympt, check, convolve, evaluate, genfun, guess, invert, mellin, ode, op, read_batch,
                       read_named, rec, series, simplify, solve, tabulate, terms)
from .equations import DifferentialEquation, Finding, Guess, Operator, Recurrence, Solutions
from .errors import BadInput, Error, LimitExceeded, NoClosedForm, Unsupported
from .expression import Expression, Value, parse

__version__ = _core.version()
__all__ = [
    "BadInput", "DifferentialEquation", "Error", "Expression", "Finding", "Guess", "LimitExceeded", "NoClosedForm",
    "Operator", "Options", "Recurrence", "Solutions", "Unsupported", "Value", "asympt", "check", "convolve", "evaluate",
    "genfun", "guess", "invert", "mellin", "ode", "op", "parse", "read_batch", "read_named", "rec", "series",
    "simplify", "solve", "tabulate", "terms",
]
