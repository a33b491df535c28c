"""An office's profile: the inputs that all its beams share, and its own decks and sections."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from shearcon.catalogue.errors import InputError
from shearcon.catalogue.text import name_key
from shearcon.design.beam_input import (
    BeamInput,
    flattened,
    read_beam,
    read_code,
    read_part,
    tidy_key,
)
from shearcon.design.calculation import Calculation
from shearcon.design.codes import CODES
from shearcon.design.letterhead import NO_OFFICE, Office, take_office
from shearcon.files import read_toml

_DECK_SIZES = (
    "hp",
    "b_0",
    "rib_pitch",
    "deck_t",
    "deck_stiffener",
    "deck_origin",
    "deck_ape",
    "deck_fyp",
    "slab_weight",
)
# A beam that gives the first of these must not get the others from the profile, as they would overrule it.
_OVERRULED = {"deck": _DECK_SIZES, "mesh": ("transverse_bars",), "concrete": ("ecm",)}


class Practice(NamedTuple):
    """An office's values for one code. Decks and sections are by `name_key`, each with its name."""

    values: Mapping[str, Any] = {}
    decks: Mapping[str, tuple[str, Mapping[str, Any]]] = {}
    sections: Mapping[str, tuple[str, str]] = {}


class Profile(NamedTuple):
    code: str = "EN"
    titles: Mapping[str, str] = {}
    practices: Mapping[str, Practice] = {}
    office: Office = NO_OFFICE

    def practice(self, code: str) -> Practice:
        return self.practices.get(code, Practice())

    def read_beam(self, given: Mapping[str, Any]) -> BeamInput:
        """The beam's own values go before those of a deck that it names, and those before the profile's."""
        if not self.practices:
            return read_beam(given, self.code)
        pairs = flattened(given, self.code)
        entries = dict(pairs)
        if len(entries) < len(pairs):
            return read_beam(given, self.code)  # which names the key that is given twice
        try:
            practice = self.practice(read_code(entries.get("code") or self.code))
        except InputError:
            return read_beam(given, self.code)
        deck = practice.decks.get(name_key(str(entries.get("deck") or practice.values.get("deck"))))
        section_name, section = practice.sections.get(name_key(str(entries.get("section"))), ("", ""))
        beam = read_part(
            entries | ({"deck": None} if deck else {}) | ({"section": section} if section else {}), self.code
        )
        overruled = {key for given_key, keys in _OVERRULED.items() if entries.get(given_key) for key in keys}
        standing = {key: value for key, value in practice.values.items() if key not in overruled}
        if deck:
            standing = {key: value for key, value in standing.items() if key != "deck"} | {
                "deck_origin": f"{deck[0]}, from the office's profile",
                **deck[1],
            }
        return beam._replace(
            values=standing | beam.values,
            titles={**self.titles, **beam.titles},
            standing=frozenset(standing.keys() - beam.values.keys()),
            section_name=section_name,
        ).completed()

    def applied_over(self, calculation: Calculation) -> BeamInput:
        """The calculation's example, less whatever of it would overrule the office's values."""
        own = self.practice(calculation.code).values
        replaced = {*own, *(key for given, keys in _OVERRULED.items() if given in own for key in keys)}
        kept = {key: value for key, value in calculation.example.items() if key not in replaced}
        return self.read_beam(kept | {"code": calculation.code})


NO_PROFILE = Profile()


def read_profile(path: Path) -> Profile:
    """What stands outside the tables [EN] and [AISC] is for the profile's own `code`."""
    given = {tidy_key(key): value for key, value in read_toml(path).items()}
    try:
        office = take_office(given, path.parent)
        code = read_code(given.pop("code", "EN"))
        tables = {each: _table(given.pop(each.lower(), {}), each) for each in CODES}
        if twice := given.keys() & tables[code].keys():
            raise InputError(f"{twice.pop()} is given twice")
        tables[code] |= given
        practices, titles = {}, dict[str, str]()
        for each, table in tables.items():
            practices[each], own_titles = _practice(each, table)
            titles |= own_titles
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    return Profile(code, titles, practices, office)


def _table(raw: Any, name: str) -> dict[str, Any]:
    if not isinstance(raw, dict):
        raise InputError(f"{name} must be a table, as in [{name}]")
    return {tidy_key(key): value for key, value in raw.items()}


def _named_tables(raw: Any, kind: str) -> dict[str, dict[str, Any]]:
    if not (isinstance(raw, dict) and all(isinstance(table, dict) for table in raw.values())):
        raise InputError(f'each of the {kind} needs a table of its own, as in [{kind}."Its name"]')
    return raw


def _read(given: Mapping[str, Any], code: str, place: str = "") -> BeamInput:
    beam = read_part(given, code)
    if beam.faults or beam.extras:
        raise InputError(
            place
            + "; ".join(beam.faults or [f"{key} belongs to a beam, not to a profile" for key in beam.extras])
        )
    return beam


def _practice(code: str, table: dict[str, Any]) -> tuple[Practice, dict[str, str]]:
    if not table:
        return Practice(), {}
    decks = {
        name_key(name): (name, _read({"deck": sizes}, code, f"deck {name}: ").values)
        for name, sizes in _named_tables(table.pop("decks", {}), "decks").items()
    }
    sections = {}
    for name, sizes in _named_tables(table.pop("sections", {}), "sections").items():
        if "tw" not in sizes:
            raise InputError(f"section {name} needs h, b, tf and tw")
        sections[name_key(name)] = (
            name,
            _read({"section": sizes}, code, f"section {name}: ").values["section"],
        )
    own_deck = {"deck": table.pop("deck")} if name_key(str(table.get("deck"))) in decks else {}
    shared = _read(table, code)
    return Practice(shared.values | own_deck, decks, sections), shared.titles
