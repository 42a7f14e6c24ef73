"""Reading a distribution from text such as `competing(weibull(0.5, 2000), exponential(1e5))`."""

import re
from dataclasses import fields
from functools import lru_cache
from math import isfinite

from xlrel.engine.lives import distributions as families
from xlrel.engine.lives.compound import Competing, mixture
from xlrel.engine.lives.distributions import Distribution
from xlrel.engine.syntax import Term, parse, plain_arguments
from xlrel.errors import InputError, NumberError, show, suggestion

FAMILIES: dict[str, type[Distribution]] = {
    "weibull": families.Weibull,
    "exponential": families.Exponential,
    "lognormal": families.Lognormal,
    "normal": families.Normal,
    "gamma": families.Gamma,
    "uniform": families.Uniform,
    "triangular": families.Triangular,
    "never": families.Never,
}
_NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)", re.IGNORECASE | re.ASCII)
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_THOUSANDS_POINT = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?!\d)")


@lru_cache(maxsize=256)
def read_distribution(text: str) -> Distribution:
    if ";" in text and _DECIMAL_COMMA.search(text):
        if doubtful := _THOUSANDS_POINT.search(text):
            raise InputError(f"{doubtful[0]} can mean two things beside decimal commas; leave out thousands marks")
        text = _DECIMAL_COMMA.sub(".", text)
    return _build(parse(text))


def _number(term: Term) -> float:
    match = _NUMBER.fullmatch(term.name.replace("−", "-")) if term.arguments is None else None
    if not match:
        raise InputError(f"{show(term.name)} stands where a plain number is needed")
    if not isfinite(value := float(match[1])):
        raise NumberError(f"{show(term.name)} is too large")
    return value / 100 if match[2] else value


def _build(term: Term) -> Distribution:
    name, arguments = term.name.casefold(), plain_arguments(term)
    if name == "competing" and arguments:
        return Competing(tuple(map(_build, arguments)))
    if name == "mixture" and arguments and len(arguments) % 2 == 0:
        return mixture(list(map(_number, arguments[::2])), list(map(_build, arguments[1::2])))
    if name in ("competing", "mixture"):
        form = "a, b, ..." if name == "competing" else "weight, distribution, weight, distribution, ..."
        raise InputError(f"{name} is written {name}({form})")
    if name not in FAMILIES:
        hint = suggestion(name, [*FAMILIES, "competing", "mixture"])
        raise InputError(f"{show(term.name)} is not a distribution{hint}; type one such as weibull(1.5, 2000)")
    wanted = [field.name.rstrip("_") for field in fields(FAMILIES[name])]
    if len(arguments) != len(wanted):
        form = f"{name}({', '.join(wanted)})" if wanted else name
        hint = "; with decimal commas, put ; between the numbers" * (0 < len(wanted) < len(arguments))
        raise InputError(f"{name} is written {form}, with {len(wanted) or 'no'} number{'s' * (len(wanted) != 1)}{hint}")
    return FAMILIES[name](*map(_number, arguments))
