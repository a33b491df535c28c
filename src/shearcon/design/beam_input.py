"""One beam's inputs, from a TOML file, a schedule's row or a range, read as a cell's would be."""

import csv
import re
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import Any, NamedTuple, Self

from shearcon import library
from shearcon.beams.sections import Section, section_i
from shearcon.catalogue.arguments import Choice, Number, Record, Text, is_blank
from shearcon.catalogue.checked_value import read_checked
from shearcon.catalogue.declaration import Declaration
from shearcon.catalogue.description import sheet_literal
from shearcon.catalogue.errors import CellError, InputError
from shearcon.catalogue.evaluation import Evaluation
from shearcon.catalogue.options import PLAIN, Options
from shearcon.catalogue.text import show_raw, split_amount
from shearcon.catalogue.units import System
from shearcon.design.calculation import ANALYSIS, WAIVE, Calculation, Input, waiver
from shearcon.design.codes import CODES
from shearcon.design.shared.load_inputs import LINE_LOADS, POINT_LOADS
from shearcon.design.shared.other_connector import stated_by_maker
from shearcon.design.typed_lists import as_counts

TITLES = ("project", "element", "made_by", "checked_by", "date_made")
_CODE = Choice("code", "Design code", *CODES, default="EN")
_ALIASES = {
    "name": "element",
    "beam": "element",
    "mark": "element",
    "date": "date_made",
    "b0": "b_0",
    "stud_h": "connector_h",
}
_US_WORDS = {"girder": "primary", "perpendicular": "transverse", "shored": "propped", "unshored": "unpropped"}
REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks")
_EXTRAS = {
    "family": Text("family", "Family of sections"),
    "quantity": Number("quantity", "Beams like this", whole=True),
}
_LOADS = ("points", "point", "lines", "line")
_LOAD_PARTS = {"start": "from", "end": "to", "g": "g2"}
_SPAN_OVER = re.compile(r"(?:L|span)\s*/\s*(.+)", re.IGNORECASE)
_CALL = re.compile(r"=?\s*([A-Za-z]+_\w+)\s*\((.*)\)")


class Traced(float):
    """A number with the text of the cell's formula that gave it."""

    formula: str

    def __new__(cls, value: float, formula: str) -> Self:
        traced = super().__new__(cls, value)
        traced.formula = formula
        return traced


class Called(float):
    """A number that a catalogue function gave. A sheet gets `formula`, made of checked parts only."""

    formula: str
    evaluation: Evaluation

    def __new__(cls, declaration: Declaration, values: Sequence[Any], system: System) -> Self:
        evaluation = Evaluation(declaration, declaration.bind(values, {}), Options(system))
        called = super().__new__(cls, evaluation.for_python())
        arguments = ",".join(map(sheet_literal, values)).rstrip(",")  # a cell's call lists the omitted too
        option = ',"US"' * (system == "US")
        called.formula = f"{declaration.name}({arguments}{option})"
        called.evaluation = evaluation
        return called


class BeamInput(NamedTuple):
    """`extras` has what only sizing uses. `standing` names the values that came from an office's profile."""

    calculation: Calculation
    values: dict[str, Any]
    titles: dict[str, str]
    faults: list[str]
    extras: dict[str, Any]
    standing: frozenset[str] = frozenset()
    section_name: str = ""  # an office's own
    heeds_advice: bool = False

    @property
    def section(self) -> str:
        return self.section_name or str(self.values.get("section", ""))

    @property
    def analyses_slip(self) -> bool:
        return self.values.get("degree_rule") == ANALYSIS

    def completed(self) -> Self:
        """With what its connector's maker states, once nothing more can be laid over its values."""
        return self._replace(values=self.values | stated_by_maker(self.calculation, self.values))


@lru_cache(maxsize=1024)
def tidy_key(key: str) -> str:
    tidy = re.sub(r"[\s-]+", "_", key.strip().lower())
    return _ALIASES.get(tidy, tidy)


@cache
def known_keys(*codes: str) -> frozenset[str]:
    """Of these codes, or of all."""
    return frozenset(
        [*(key for code in codes or CODES for key in CODES[code]().inputs), *TITLES, *_EXTRAS, "code"]
    )


def read_code(raw: object) -> str:
    return str(_CODE.read(raw, "SI")[0])


def read_beam(given: Mapping[str, Any], default_code: str = "EN") -> BeamInput:
    return read_part(given, default_code).completed()


def read_part(given: Mapping[str, Any], default_code: str) -> BeamInput:
    """Only what is given. Every fault is collected, so that a user sees them all at once."""
    entries, faults = {}, []
    for key, raw in flattened(given, default_code):
        if key in entries:
            faults.append(f"{key} is given twice")
        elif not is_blank(raw) and key not in REMARKS:
            entries[key] = raw
    try:
        calculation = CODES[read_code(entries.pop("code", default_code))]()
    except InputError as error:
        calculation = CODES[default_code]()
        faults.append(str(error))
    titles = {key: _title(entries.pop(key)) for key in TITLES if key in entries}
    values: dict[str, Any] = {}
    extras = {}
    for key, raw in entries.items():
        try:
            if key in _EXTRAS:
                extras[key] = read_checked(_EXTRAS[key], raw, PLAIN)
            elif key not in calculation.inputs:
                raise InputError(_unknown(key, calculation))
            else:
                values |= _read_entry(calculation, key, raw, entries)
        except InputError as error:
            faults.append(str(error))
    return BeamInput(calculation, values, titles, faults, extras)


def _read_entry(calculation: Calculation, key: str, raw: Any, entries: Mapping[str, Any]) -> dict[str, Any]:
    """Mostly one value, but a limit that is a length goes to its own input."""
    entry, length = calculation.inputs[key], key.replace("limit_", "max_")
    if key.startswith("limit_") and length in calculation.inputs and isinstance(raw, str):
        if over := _SPAN_OVER.fullmatch(raw.strip()):
            raw = over[1]
        elif raw.strip()[0].isdigit() and split_amount(raw)[1]:
            if length in entries:
                raise InputError(f"{key} and {length} are both lengths; give one")
            return {key: None, length: _read_value(calculation.inputs[length], raw, calculation.system)}
    if key == WAIVE:
        return {key: _waivers(calculation, raw)}
    counts = as_counts(key, raw) if entry.listed else None
    return {key: counts or _read_value(entry, raw, calculation.system)}


def _waivers(calculation: Calculation, raw: Any) -> str:
    known = [waiver(line) for line in calculation.lines if line.advisory]
    words = re.findall(r"\w+", " ".join(map(str, raw if isinstance(raw, list) else [raw])).lower()[:1000])
    if unknown := [word for word in words if word not in known]:
        raise InputError(f"{WAIVE}: there is no advice {show_raw(unknown[0])}; there is {', '.join(known)}")
    return ", ".join(words)


def _title(raw: Any) -> str:
    return f"{raw:.12g}" if isinstance(raw, float) else str(raw)


def flattened(given: Mapping[str, Any], default_code: str) -> list[tuple[str, Any]]:
    """Tables only group keys, but `d` under [stud] is stud_d, and each [[points]] or [[lines]] is a load."""
    pairs = list(_pairs(given, known=()))
    if not any(isinstance(raw, dict) for raw in given.values()):
        return pairs
    code = str(dict(pairs).get("code") or default_code)
    return list(_pairs(given, known_keys(code) if code in CODES else known_keys()))


def _pairs(given: Mapping[str, Any], known: Container[str]) -> Iterator[tuple[str, Any]]:
    for name, raw in given.items():
        key = tidy_key(str(name))
        if key in _LOADS and isinstance(raw, list) and all(isinstance(load, dict) for load in raw):
            for number, load in enumerate(raw, 1):
                for part, value in load.items():
                    yield (
                        f"{key.removesuffix('s')}{number}_{_LOAD_PARTS.get(tidy_key(part), tidy_key(part))}",
                        value,
                    )
        elif isinstance(raw, dict) and not (key == "section" and "tw" in raw):
            for part, value in _pairs(raw, known):
                joined = tidy_key(f"{name}_{part}")
                yield joined if joined in known else part, value
        else:
            yield key, raw


def _unknown(key: str, calculation: Calculation) -> str:
    if load := re.match(r"(point|line)(\d+)_", key):
        most = POINT_LOADS if load[1] == "point" else LINE_LOADS
        if int(load[2][:9]) > most:
            return f"{key}: a beam may have up to {most} {load[1]} loads"
    if key == "pushout":
        return "push-out tests are read by shearcon beam, from a beam's own file or with --pushout"
    if key in known_keys():
        return f"{show_raw(key)} is an input of the other code, not of '{calculation.title}'"
    near = get_close_matches(key[:60], [*calculation.inputs, *TITLES], n=2)
    return f"{show_raw(key)} is not an input" + (f" (did you mean {' or '.join(near)}?)" if near else "")


def _read_value(entry: Input, raw: Any, system: System) -> Any:
    argument = entry.argument
    if entry.least is not None and type(raw) in (float, int) and abs(raw) < 1e300:
        return float(raw)
    if isinstance(raw, CellError):
        raise InputError(f"{entry.name} is the error value {raw.code}")
    if isinstance(raw, dict) and entry.name == "section":
        if set(raw) - set(Section._fields):
            raise InputError(f"a section's dimensions are {', '.join(Section._fields)}")
        return section_i(**raw, units=system)
    if isinstance(raw, str) and not isinstance(argument, Text) and (call := _CALL.fullmatch(raw.strip())):
        return _called(entry, call[1], call[2], system)
    if isinstance(raw, str) and (word := _US_WORDS.get(raw.strip().lower())) and word in entry.offered:
        return word
    if isinstance(argument, Text):
        return _title(raw).strip()
    value, *more = argument.read(raw, system)
    if isinstance(argument, Record) or (isinstance(argument, Number) and any(more)):
        return raw.strip()  # a name, which the functions read themselves
    if isinstance(argument, Number):
        return float(f"{float(value) / argument.scale(system):.12g}")
    return value


def _called(entry: Input, name: str, inside: str, system: System) -> Any:
    function = library.find(name)
    declaration, argument = function.declaration, entry.argument
    fits = (
        function is section_i and entry.name == "section"
        if isinstance(argument, Record)
        else isinstance(argument, Number) and argument.dimension is declaration.result.dimension
    )
    if (
        declaration.kind != "formula"
        or not fits
        or (isinstance(argument, Number) and declaration.result.form != "number")
    ):
        raise InputError(f"{entry.name}: {declaration.name} does not give that kind of value")
    values = [_literal(text) for text in next(csv.reader([inside], skipinitialspace=True), [])]
    if values and values[-1] == system:
        values.pop()
    if len(values) > len(declaration.arguments):
        raise InputError(f"{entry.name}: too many arguments for {declaration.usage}")
    if declaration.result.form != "number":
        return function(*values, units=system)
    return Called(declaration, values, system)


def _literal(text: str) -> float | str:
    with suppress(ValueError):
        return float(text)
    return text.strip()
