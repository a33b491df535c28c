"""The beam in a filled sheet of any release."""

from contextlib import suppress
from typing import Any

from shearcon.catalogue.errors import InputError
from shearcon.catalogue.options import Options
from shearcon.catalogue.units import System
from shearcon.design.beam_input import BeamInput, Called, Traced, read_part
from shearcon.design.codes import CODES
from shearcon.reports.filled_book import FilledBook

BEAM_NAMES = ("verdict", "span", "section", "M_Ed")


def beam_in(book: FilledBook) -> BeamInput:
    """A cell that the beam does not use may hold anything, and a blank one is no default."""
    code = "AISC" if book.has("fc", "Q_n") else "EN"
    entries, values = CODES[code]().inputs, {}
    for name in filter(book.place, entries):
        raw = book.value(name)
        if raw is None:
            values[name] = None if name.startswith("limit_") else entries[name].default
        else:
            values |= read_part({name: raw}, code).values
            if called := _called(book, name, raw, CODES[code]().system):
                values[name] = called
            elif isinstance(raw, float) and (formula := book.formula(name)):
                values[name] = Traced(raw, formula)
    known = {name: value for name, value in values.items() if isinstance(value, float | int | str | None)}
    beam = BeamInput(CODES[code](), known, book.titles(), [], {})
    # A sheet of 0.3.0 took a maker's word for ductility by itself, where any other needs it typed.
    is_automatic = book.has("delta_other") and not book.has("resistance_formula")
    return beam.completed() if is_automatic else beam


def _called(book: FilledBook, name: str, value: Any, system: System) -> Called | None:
    """If the cell's value is that of one call of a formula."""
    for made in book.calls_at(book.place(name)):
        declaration = made.declaration
        if (
            declaration.kind == "formula"
            and declaration.result.form == "number"
            and made.options == Options(system)
        ):
            with suppress(InputError, TypeError):
                if (called := Called(declaration, made.raws, system)) == value:
                    return called
    return None
