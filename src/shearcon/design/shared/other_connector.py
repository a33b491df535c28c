"""What the formula that gives another connector's resistance says of it, told by the function's name."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_
from typing import Any

from shearcon.catalogue import Expr, cases, join, where
from shearcon.catalogue.units import LENGTH
from shearcon.connectors.ductility import DUCTILE_SLIP
from shearcon.connectors.hilti import THINNEST_FLANGES
from shearcon.connectors.studs_en import GAMMA_V
from shearcon.design.calculation import Calculation
from shearcon.design.shared.inputs import NO_CONNECTORS, Connection, Slab
from shearcon.design.typed_lists import formula_of, mentions

# Parts of names. A test holds them to the functions' declarations.
UNFACTORED = ("_QN", "_PRK", "_PEAK", "_ECP", "_ALLOWABLE", "FATIGUE_IRC")
MEAN = ("_TILTED", "_BARAN", "_PASHAN", "_BONILLA", "_RAMBO", "PERFOBOND_")
_ONLY_SOLID = ("XHVB_", "BOLT_PRD", "BOLT_QN", "PERFOBOND_", "PRD_IRC", "STUD_PRD_2G")
_FROM_SOLID = ("STUD_PRD(", "_CSA", "_AASHTO", "_GB", "OLLGAARD", "CHANNEL_", "ANGLE_", "SPIRAL_", "BENT_BAR")
_IN_KIPS = ('"US', 'US"', "KIP", "CONVERT", "4.44", "0.22")
_NAILED = ("XHVB_",)
_SMALL_NAILED = 55  # mm: above the heights of X-HVB 40 and 50, which take a thinner flange
_WEAKEST_SHARE = {"fit": 0.8, "perfobond": 0.56}  # of a mean; the first is our own allowance


def _calls(formula: Expr, parts: Sequence[str]) -> Expr:
    return reduce(or_, (mentions(formula, part) for part in parts))


def ductile_slip(calc: Calculation) -> float:
    return round(DUCTILE_SLIP / LENGTH.factor(calc.unit(LENGTH)), 3)


def _factor_lines(calc: Calculation, connection: Connection, formula: Expr, other: Expr) -> None:
    unfactored, factor = _calls(formula, UNFACTORED), connection.resistance_factor
    if calc.code == "EN":
        # PUSHOUT_PRD takes a P_Rk and gives a design value. One in fire lacks γ_V.
        bare = (unfactored & ~_calls(formula, ["_PRD"])) | _calls(formula, ["_FIRE"])
        label = "A resistance with no safety in it has a factor"
        cure = "resistance is not a design value, so resistance_factor must be more than 1"
        calc.agreement("factored", label, ~bare | (factor > 1), cure, applies_if=other)
    else:
        calc.agreement(
            "in_kips",
            "The connector's formula gives kips",
            ~(unfactored | _calls(formula, ["_PRD"])) | _calls(formula, _IN_KIPS),
            'the formula for resistance gives kN: end it with "US", or with "kip" if its arguments are in SI',
            applies_if=other,
        )
    fit, perfobond = (round(calc.pick(GAMMA_V.default, 1) / share, 2) for share in _WEAKEST_SHARE.values())
    least = where(_calls(formula, ["PERFOBOND_"]), perfobond, fit)
    calc.condition(
        "mean_factored",
        "Factor on a mean strength from research",
        factor >= least,
        "Advice",
        [
            "Half of such connectors are weaker: use a resistance_factor of ",
            least,
            " or more, or your own tests",
        ],
        applies_if=other & _calls(formula, MEAN),
        how=f"At least {fit:g}; {perfobond:g} for a perfobond rib",
        advisory=True,
    )


def _scope_lines(
    calc: Calculation, connection: Connection, slab: Slab, flange: Expr, formula: Expr, other: Expr
) -> None:
    calc.agreement(
        "for_this_slab",
        "The connector's formula is for this kind of slab",
        ~slab.deck | ~_calls(formula, _ONLY_SOLID),
        "that formula for resistance is for a solid slab; on deck, give a value from the maker or from tests",
        applies_if=other,
    )
    calc.condition(
        "reduced_for_deck",
        "Reduction of a solid slab's resistance for the deck",
        _calls(formula, ["STUD_K"]) | (connection.resistance_factor > GAMMA_V.default),
        "Advice",
        "The connector's formula is for a solid slab: reduce it for the ribs, or take a value from tests",
        applies_if=other & slab.deck & _calls(formula, _FROM_SOLID),
        how="A factor for ribs in its formula, or a factor above γ_V",
        advisory=True,
    )
    millimetre = 1 / LENGTH.factor(calc.unit(LENGTH))
    calc.condition(
        "nailed_flange",
        "Flange thick enough for the nails",
        flange >= millimetre * where(connection.h <= _SMALL_NAILED * millimetre, *THINNEST_FLANGES),
        "Hilti 2016",
        "Use a section with a thicker top flange",
        applies_if=other & _calls(formula, _NAILED),
        how="{} mm for X-HVB 40 and 50, else {} mm".format(*THINNEST_FLANGES),
    )


def other_lines(calc: Calculation, connection: Connection, slab: Slab, flange: Expr) -> Expr:
    """Gives the slip capacity that is in effect. `flange` is the top flange's thickness."""
    other, unit = ~connection.by_rule & ~NO_CONNECTORS, calc.unit(LENGTH)
    label = "Formula for the connector's resistance"
    formula = calc.text("resistance_formula", label, formula_of(connection.resistance), applies_if=other)
    _factor_lines(calc, connection, formula, other)
    _scope_lines(calc, connection, slab, flange, formula, other)
    typed, least = connection.slip_capacity, f"{ductile_slip(calc):g} {unit}"
    nailed = _calls(formula, _NAILED)
    calc.condition(
        "ductility_entered",
        "Slip capacity of a connector that its maker calls ductile",
        typed > 0,
        "Advice",
        f"An X-HVB is ductile, as its maker states: enter a slip_capacity of {least}",
        applies_if=other & nailed,
        advisory=True,
    )
    capacity = calc.value(
        "delta_other",
        "Other connector's slip capacity",
        "δ_uk",
        typed,
        LENGTH,
        "",
        int(calc.pick(2, 3)),
        applies_if=other,
        how="As given",
    )
    ductility = cases(
        (nailed & (typed == ductile_slip(calc)), "Ductile, as its maker states"),
        (typed > 0, "Its slip capacity is given"),
        otherwise=f"Not shown to be ductile: enter slip_capacity, if it is {least} or more",
    )
    source = where(connection.origin != "", join(". Source: ", connection.origin), "")
    calc.text("connector_basis", "The connector", [ductility, source], applies_if=other)
    return where(other, capacity, 0)


def stated_by_maker(calc: Calculation, values: Mapping[str, Any]) -> dict[str, float]:
    """The slip capacity that a file leaves to the maker. A sheet asks for it, and `formula_of` says why."""
    formula = getattr(values.get("resistance"), "formula", "").upper()
    is_stated = any(part in formula for part in _NAILED) and not values.get("slip_capacity")
    return {"slip_capacity": ductile_slip(calc)} if is_stated else {}
