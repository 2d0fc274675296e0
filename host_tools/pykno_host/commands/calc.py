"""`pykno calc`: one result, with its budget."""

import argparse

from pykno.errors import Refusal
from pykno.methods.calculation import calculate
from pykno_host import outcomes
from pykno_host.commands import Commands, add_json_flag, find_method
from pykno_host.inputs.look_alikes import look_alikes, unlikely_liquid
from pykno_host.inputs.pairs import typed_inputs
from pykno_host.terminal import print_json


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "calc",
        help="compute one result, with its uncertainty budget",
        description="Compute one result. A value may have a unit and a decimal comma, as in "
        "0,85994kg or 68F. u_NAME gives an input's standard uncertainty, and dof_NAME "
        "gives its degrees of freedom. 'pykno methods METHOD' lists the inputs and their "
        "units.",
        epilog="Example: pykno calc pycnometer empty=733.95 full=859.94 volume=99.75 u_volume=0.01",
    )
    parser.add_argument(
        "method", metavar="METHOD", help="the method's id. 'pykno methods' lists the ids"
    )
    parser.add_argument(
        "inputs", metavar="NAME=VALUE", nargs="*", default=[], help="an input and its value"
    )
    add_json_flag(parser)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    method = find_method(arguments.method)
    typed = typed_inputs(method, read_pairs(arguments.inputs))
    outcome = calculate(method, typed.given)
    warnings = typed.warnings + look_alikes(typed.given, typed.with_unit) + unlikely_liquid(outcome)
    if arguments.json:
        document = outcomes.as_json(outcome)
        print_json(document | {"warnings": document["warnings"] + warnings})
    else:
        print(outcomes.as_text(outcome), *(f"Warning: {text}" for text in warnings), sep="\n\n")


def read_pairs(words: list[str]) -> dict[str, str]:
    """Return NAME=VALUE words as a dict. A name given twice is refused, not overwritten."""
    given: dict[str, str] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not name or not equals:
            raise Refusal(word, "write each input as NAME=VALUE, with no spaces")
        if name in given:
            raise Refusal(name, "this input is given twice")
        given[name] = value
    return given
