"""No shortcut turns a nan into an answer. Each is called as in its docstring, with one number spoiled at a time."""

import doctest
import inspect
import math
import pkgutil
from importlib import import_module

import pytest

from douglas_kit import shortcuts
from douglas_kit.shortcuts import absorption, complex_columns, finance, recycle, venture
from douglas_kit.synthesis import pinch, schedules, sequences

MODULES = [import_module(f"{shortcuts.__name__}.{found.name}") for found in pkgutil.iter_modules(shortcuts.__path__)]
OFFERED = [getattr(module, name) for module in MODULES for name in module.__all__]
WITH_EXAMPLES = [each for each in OFFERED if inspect.isfunction(each) and f"{each.__name__}(" in (each.__doc__ or "")]


def example_arguments(function):
    calls = []

    def record(*args, **kwargs):
        calls.append(inspect.signature(function).bind(*args, **kwargs))
        return function(*args, **kwargs)

    names = function.__globals__ | {function.__name__: record}
    for example in doctest.DocTestParser().get_examples(function.__doc__):
        if not calls:
            exec(example.source, names)
    calls[0].apply_defaults()
    return calls[0].arguments


@pytest.mark.parametrize("function", WITH_EXAMPLES, ids=lambda each: f"{each.__module__}.{each.__name__}")
def test_nan_is_refused(function):
    arguments = example_arguments(function)
    for name, value in arguments.items():
        if type(value) in (int, float) and name != "seed":
            spoiled = math.nan
        elif type(value) in (list, tuple) and value and type(value[0]) in (int, float):
            spoiled = [math.nan, *value[1:]]
        else:
            continue
        with pytest.raises(ValueError):
            function(**arguments | {name: spoiled})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: finance.capital_charge_factor(math.inf, 11), "rate must be finite"),
        (lambda: finance.irr(["-100", "sixty"]), "cash_flows must be a list of numbers"),
        (lambda: absorption.kremser_trays(absorption_factor=math.inf, y_in=0.1, y_out=0.01), "absorption_factor"),
        (lambda: venture.worth(50, math.inf, 10, 5, 0.1, 0.15, 0.5, 10, 5), "investment must be finite"),
        (lambda: recycle.snowball(product=math.inf, recycle=50, new_product=110), "product must be finite"),
        (lambda: complex_columns.arrangements(alpha=4, feed=[1, 1, 1]), "alpha must be a list of numbers"),
        (lambda: sequences.rank([4, 2, 1], 100), "feed must be a list of numbers"),
        (lambda: pinch.targets([200, 50], [60, 180], [1, 2], "10"), "dt_min must be a number"),
        (lambda: schedules.schedule([[1, 2]], ["A"]), "times must map each product"),
        (lambda: schedules.schedule({"A": 3}, ["A"]), "stage times of 'A' must be a list"),
    ],
)
def test_the_error_names_the_argument(call, message):
    with pytest.raises(ValueError, match=message):
        call()
