"""One specimen: every value of its model, with the defaults worked out and the dimensions checked."""

from collections.abc import Mapping
from copy import deepcopy
from types import SimpleNamespace
from typing import Any, Self

from shearcon.catalogue import NUM, InputError
from shearcon.connectors.channels import channel_size
from shearcon.materials import curves
from shearcon.materials.concrete import concrete_ecm
from shearcon.simulation.keys import MODEL_KEYS, NEEDED, SHAPE_KEYS

BOTH_TOES = 135  # the tilt at which an equal angle's free toe reaches the flange
MOST_TILT_ON_ONE_TOE = 120
_LIMITS = {
    "model.refinement": 8,
    "model.steps": 200_000,
    "model.slip": 100,
    "bars.hoops": 20,
    "bars.upright": 20,
}
_LIMITS |= {f"slab.{name}": 5000 for name in ("thickness", "width", "below", "above")}
_STEPS_PER_MM = 250
_LEAST_STEPS = 400  # one for each sample that the worker takes
_USUAL_STEPS = 2000
_ELASTIC_STEPS = 1000
_ROOM = 5  # mm of concrete, below which a brick would be a sliver
_ALL_SHAPE_KEYS = {name for names in SHAPE_KEYS.values() for name in names}


class Specimen:
    """Each table of the file is an attribute, and each of its keys an attribute of that."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.connector, self.slab, self.deck, self.bars, self.model = (
            SimpleNamespace(
                **{k.partition(".")[2]: given[k] for k in MODEL_KEYS if k.startswith(f"{table}.")}
            )
            for table in ("connector", "slab", "deck", "bars", "model")
        )
        self.has_own_steps = given["model.steps"] is not None
        _check_limits(given)
        _complete_connector(self.connector)
        _complete_concrete(self.slab)
        _complete_deck(self)
        _complete_model(self.model)
        _check_bars(self)

    def with_steps(self, steps: int) -> Self:
        slower = deepcopy(self)
        slower.model.steps = steps
        return slower

    @property
    def is_elastic(self) -> bool:
        return self.model.materials == "elastic"

    @property
    def values(self) -> dict[str, Any]:
        """By key, without those that play no part in this specimen."""
        idle = {"slab.foot_friction"} if self.slab.foot != "friction" else set()
        idle |= {key for key in MODEL_KEYS if key.startswith("bars.") and not self.bars.d}
        values = {key: getattr(getattr(self, key.split(".")[0]), key.split(".")[1]) for key in MODEL_KEYS}
        return {key: value for key, value in values.items() if value is not None and key not in idle}


def require(holds: bool, message: str) -> None:
    if not holds:
        raise InputError(message, NUM)


def require_room(room: float, key: str, where: str) -> None:
    require(room >= _ROOM, f"{key} is too small: the model needs {_ROOM} mm of concrete {where}")


def _check_limits(given: Mapping[str, Any]) -> None:
    """These bound the work, so `extrapolate` does not lift them."""
    for key, most in _LIMITS.items():
        require((given[key] or 0) <= most, f"{key} is {given[key] or 0:,.6g}, and the limit is {most:,}")


def _fill(table: SimpleNamespace, **defaults: Any) -> None:
    for name, value in defaults.items():
        if getattr(table, name) is None:
            setattr(table, name, value)


def _together(table: SimpleNamespace, title: str, *names: str) -> bool:
    missing = [f"{title}.{name}" for name in names if getattr(table, name) is None]
    if 0 < len(missing) < len(names):
        raise InputError(f"{', '.join(names)} go together, so give {' and '.join(missing)}")
    return not missing


def _complete_connector(connector: SimpleNamespace) -> None:
    kind = connector.type
    for name in sorted(_ALL_SHAPE_KEYS - set(SHAPE_KEYS[kind])):
        if getattr(connector, name) is not None:
            raise InputError(
                f'connector.{name} is not for type "{kind}", which takes {", ".join(SHAPE_KEYS[kind])}'
            )
    if connector.section:
        _fill(connector, **{name: channel_size(connector.section, name) for name in ("h", "tw", "tf")})
    if missing := [f"connector.{name}" for name in NEEDED[kind] if getattr(connector, name) is None]:
        raise InputError(f'type "{kind}" needs {" and ".join(missing)}')
    curves.steel_stress(0, connector.fy, connector.fu, connector.eu, connector.es, extrapolate=True)
    require((connector.fracture or 9) > connector.eu, "connector.fracture must be more than connector.eu")
    if "facing" in SHAPE_KEYS[kind]:
        _fill(connector, facing="back")
    require(not 0 < (connector.weld or 0) < 2, "connector.weld must be 0, or 2 mm or more")
    if kind == "stud":
        _complete_stud(connector)
    elif kind == "angle":
        _complete_angle(connector)
    elif kind != "tab":
        _check_rolled(connector)


def _complete_stud(stud: SimpleNamespace) -> None:
    _fill(stud, head_d=1.65 * stud.d, head_h=0.5 * stud.d, collar_d=1.2 * stud.d, collar_h=0.3 * stud.d)
    require(stud.head_d > stud.d, "connector.head_d must be more than connector.d")
    require(stud.collar_d >= stud.d, "connector.collar_d cannot be less than connector.d")
    shank_top = stud.h - stud.head_h
    require(shank_top >= stud.collar_h + stud.d / 2, "connector.h leaves no shank between collar and head")
    if _together(stud, "connector", "upper_d", "upper_from"):
        require(stud.upper_d < stud.d, "connector.upper_d must be less than connector.d")
        require(stud.collar_h < stud.upper_from < shank_top, "connector.upper_from must lie on the shank")


def _complete_angle(angle: SimpleNamespace) -> None:
    _fill(angle, tilt=90.0)
    require(
        90 <= angle.tilt <= MOST_TILT_ON_ONE_TOE or angle.tilt == BOTH_TOES,
        f"connector.tilt must be from 90° to {MOST_TILT_ON_ONE_TOE}°, on one toe, or {BOTH_TOES}°, on both",
    )
    require(angle.h >= 5 * angle.t, "connector.h must be at least five times connector.t")
    require(not (angle.weld and angle.tilt == BOTH_TOES), "an angle on both toes is modelled without welds")
    require((angle.weld or 0) <= angle.h / 6, "connector.weld is too large for this angle")


def _check_rolled(shape: SimpleNamespace) -> None:
    require(shape.h >= 4 * shape.tf, "connector.h must be at least four times connector.tf")
    require(shape.b >= 2 * shape.tw, "connector.b must be at least twice connector.tw")
    require((shape.weld or 0) <= shape.tf, "connector.weld cannot be more than connector.tf")
    require((shape.top_length or 0) <= shape.length, "connector.top_length is more than connector.length")
    if _together(shape, "connector", "opening_length", "opening_from", "opening_to"):
        require(shape.opening_length < shape.length, "connector.opening_length leaves no web")
        require(
            shape.tf <= shape.opening_from < shape.opening_to <= shape.h - shape.tf,
            "connector.opening_from and opening_to must rise, and lie between the flanges",
        )


def _complete_concrete(slab: SimpleNamespace) -> None:
    fck = slab.fc - curves.MEAN_OVER_CHARACTERISTIC
    require(fck > 0, f"slab.fc must be more than {curves.MEAN_OVER_CHARACTERISTIC} MPa")
    _fill(
        slab,
        ec=concrete_ecm(fck, extrapolate=True),
        ft=curves.concrete_fctm(fck, extrapolate=True),
        gf=curves.concrete_fracture_energy(slab.fc, extrapolate=True),
    )
    require(slab.ft <= slab.fc / 4, "slab.ft cannot be more than a quarter of slab.fc")


def _complete_deck(specimen: Specimen) -> None:
    deck, stud = specimen.deck, specimen.connector
    if not _together(deck, "deck", "hp", "bottom", "top", "pitch"):
        require(deck.offset is None, "deck.offset needs deck.hp, bottom, top and pitch")
        return
    require(stud.type == "stud", "only a stud can stand in a deck")
    _fill(deck, offset=0.0)
    require(deck.hp < stud.h - stud.head_h, "the stud's head must be above deck.hp")
    require(deck.hp > stud.collar_h, "deck.hp must be more than connector.collar_h")
    require(deck.pitch >= max(deck.bottom, deck.top) + _ROOM, "deck.pitch must be more than a rib's width")


def _complete_model(model: SimpleNamespace) -> None:
    elastic = model.materials == "elastic"
    _fill(model, slip=0.01 if elastic else 8.0)
    coarse = _ELASTIC_STEPS if elastic else max(_USUAL_STEPS, _STEPS_PER_MM * model.slip)
    _fill(model, steps=round(coarse * max(model.refinement, 1)))
    model.steps = int(model.steps)
    require(model.steps >= _LEAST_STEPS, f"model.steps must be {_LEAST_STEPS} or more")


def _check_bars(specimen: Specimen) -> None:
    bars, slab = specimen.bars, specimen.slab
    least = min(slab.thickness - (specimen.deck.hp or 0), slab.width / 2)
    require(not bars.d or bars.cover < least, "bars.cover puts the bars outside the slab")
    require(bars.upright != 1, "bars.upright must be 0, or 2 or more")
