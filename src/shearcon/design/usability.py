"""Whether each beam's inputs are there, in range and used, as the flags beside a sheet's inputs say."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from shearcon.catalogue.arguments import REQUIRED, Number
from shearcon.catalogue.text import show_amount
from shearcon.design.calculation import Calculation, Input, inputs_of
from shearcon.design.solver import Solver
from shearcon.design.typed_lists import formula_key

_TRACED = "resistance"  # the input whose formula a design looks into


def input_columns(calculation: Calculation, beams: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """The solver's inputs."""
    mentioned = set[str]().union(*beams)
    columns = {
        name: _column(entry, beams if name in mentioned else [{}])
        for name, entry in calculation.inputs.items()
    }
    formulas = [(text := getattr(beam.get(_TRACED), "formula", "")) and f"={text}" for beam in beams]
    return columns | {formula_key(_TRACED): np.array(formulas, dtype=object) if any(formulas) else ""}


def _column(entry: Input, beams: Sequence[Mapping[str, Any]]) -> Any:
    name, default = entry.name, None if entry.default is REQUIRED else entry.default
    values = [beam.get(name, default) for beam in beams]
    if len(set(values)) == 1:
        values = values[:1]
    if entry.least is None or (entry.listed and any(isinstance(value, str) for value in values)):
        column = np.array(["" if value is None else value for value in values], dtype=object)
    else:
        column = np.array(values, dtype=float)
    return column if len(column) > 1 else column[0]


@cache
def _controls(calculation: Calculation, name: str) -> set[str]:
    """The choices that decide whether an input is used, if each of them has a default."""
    controls = inputs_of(calculation.inputs[name].needed_if)
    # A load of 0 is no choice: a point load's place may stand alone.
    return (
        controls if all(calculation.inputs[each].default not in (REQUIRED, 0) for each in controls) else set()
    )


class Usability:
    def __init__(
        self,
        calculation: Calculation,
        beams: Sequence[Mapping[str, Any]],
        columns: Mapping[str, Any],
        solver: Solver,
        standing: Collection[str],
    ) -> None:
        self._calculation = calculation
        self._columns = columns
        self._solver = solver
        entries = list(calculation.inputs.values())
        mentioned = set[str]().union(*beams) - set(standing)
        self._dropped = np.zeros((len(entries), len(beams)), dtype=bool)
        self._unusable = self._dropped.copy()
        for row, entry in enumerate(entries):
            needed = solver(entry.needed_if).values
            if np.any(needed):
                self._unusable[row] = needed & ~self._is_usable(entry)
            if entry.name in mentioned and not np.all(needed):
                self._dropped[row] = self._is_dropped(entry, beams)
        self._unusable |= self._dropped
        self.faulty = np.asarray(self._unusable.any(axis=0))

    def _is_dropped(self, entry: Input, beams: Sequence[Mapping[str, Any]]) -> Any:
        """Given but not used, only because the choice that would use it was left to its default."""
        controls = _controls(self._calculation, entry.name)
        if not controls:
            return False
        given = [
            beam.get(entry.name) not in (None, entry.default) and controls.isdisjoint(beam) for beam in beams
        ]
        return np.array(given) & ~self._solver.for_each(entry.needed_if)

    def _is_usable(self, entry: Input) -> Any:
        values = np.asarray(self._columns[entry.name])
        if entry.least is None:
            blank, usable = values == "", values != ""
        else:
            if values.dtype.kind != "f":  # the design's own lines test a list of counts
                typed = [
                    np.nan if value == "" else entry.least if isinstance(value, str) else value
                    for value in values.flat
                ]
                values = np.array(typed, dtype=float)
            blank, usable = np.isnan(values), (values >= entry.least) & (values <= entry.most)
            if isinstance(entry.argument, Number) and entry.argument.whole:
                usable &= values == np.floor(values)
        return usable | (blank & (entry.default is None or self._solver(entry.optional_if).values))

    def why(self, beam: int) -> tuple[str, str]:
        """The label of the first input at fault, and every reason."""
        entries, rows = list(self._calculation.inputs.values()), np.flatnonzero(self._unusable[:, beam])
        reasons = (self._reason(entries[row], beam, self._dropped[row, beam]) for row in rows)
        return entries[rows[0]].argument.meaning, "; ".join(reasons)

    def _reason(self, entry: Input, beam: int, dropped: bool) -> str:
        if dropped:
            controls = " and ".join(sorted(_controls(self._calculation, entry.name)))
            return f"{entry.name} is given, but is not used unless {controls} is too"
        value = np.broadcast_to(self._columns[entry.name], self._solver.size)[beam]
        if entry.least is None or value == "" or np.isnan(value):
            return f"{entry.name} is missing ({entry.argument.meaning})"
        assert isinstance(entry.argument, Number)
        unit = self._calculation.unit(entry.argument.dimension)
        kind = "a whole number " if entry.argument.whole else ""
        upper = f"to {show_amount(entry.most, unit)}" if entry.most < 1e9 else "up"
        return f"{entry.name} = {show_amount(value, unit)} must be {kind}from {entry.least:g} {upper}"
