"""Inputs that hold several things in one cell: counts such as 26-3-26, and a list of words."""

import re
from functools import lru_cache

from shearcon.catalogue.errors import InputError
from shearcon.catalogue.expr import Expr, node
from shearcon.catalogue.text import show_raw

SEPARATORS = "-+"  # Excel takes 26-3-26 for a date unless it starts with an apostrophe
_COUNTS = re.compile(r"\d{1,4}(?:(?:\s*[-–+/;]\s*|\s*,\s+)\d{1,4})+|\d{1,4}(?:,\d{1,2}){2,}")


def part(counts: Expr, place: int) -> Expr:
    """One of the counts, from 1; 0 past the last."""
    return node("part", counts, data=place)


def number_of_parts(counts: Expr) -> Expr:
    return node("parts", counts)


def mentions(words: Expr, word: str) -> Expr:
    return node("mentions", words, data=word)


def formula_of(entry: Expr) -> Expr:
    """The text of the formula that gives an input, for `mentions`. A plain value has none.

    Only a check or a text may depend on it. Calc works it out on opening and at every edit, and with it all
    that follows, so a call among those would be slow, and an error where the add-in is missing.
    """
    return node("formula", entry)


def formula_key(name: str) -> str:
    """Under which a solver's inputs hold that text."""
    return f"={name}"


@lru_cache(maxsize=4096)
def parts_of(counts: float | str) -> tuple[float, ...]:
    return tuple(map(float, counts.split("-"))) if isinstance(counts, str) and counts else (counts or 0.0,)


def as_counts(name: str, raw: object) -> str | None:
    """Several counts in our own spelling, or None if this is not such a list."""
    if hasattr(raw, "year"):
        raise InputError(f"{name} is a date, {raw:%Y-%m-%d}: in a spreadsheet, type '26-3-26 or 26+3+26")
    if isinstance(raw, list | tuple) and len(raw) > 1:
        if not all(type(count) in (int, float) and 0 <= count < 10_000 and count % 1 == 0 for count in raw):
            raise InputError(f"{name} = {show_raw(raw)}: each count must be a whole number")
        return "-".join(str(int(count)) for count in raw)
    if isinstance(raw, str) and _COUNTS.fullmatch(raw.strip()):
        return "-".join(str(int(count)) for count in re.findall(r"\d+", raw))
    if isinstance(raw, str) and re.match(r"\s*[\d.]+\s*[-–+]", raw):
        raise InputError(f"{name} = {show_raw(raw)}: give a whole number for each segment, as in 26+3+26")
    return None
