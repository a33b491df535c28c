"""A study as lines and columns, which the command, its JSON, the workbook and the report all show."""

from typing import Any, NamedTuple

from shearcon.analysis.result_tables import Column
from shearcon.catalogue.text import show_number
from shearcon.catalogue.units import FORCE, LENGTH, NONE, STIFFNESS
from shearcon.pushout.record import SIMULATED_LOAD
from shearcon.simulation import outcome as limits
from shearcon.simulation.keys import KEYS
from shearcon.simulation.meshing.mesh import Quality
from shearcon.simulation.standing import standing
from shearcon.simulation.study import Model, Study, dimension_of, shown, title_of


class Input(NamedTuple):
    """`value` is in `unit`. `origin` is given, assumed or default."""

    key: str
    meaning: str
    value: float | str
    unit: str
    origin: str


def _lines(*lines: tuple[Any, ...]) -> list[Column]:
    return [Column(key, title, dimension, [value]) for key, title, dimension, value in lines]


def results(study: Study) -> list[Column]:
    outcome, test = study.reference.outcome, study.test
    stiffness = (
        "Stiffness" if study.reference.model.specimen.is_elastic else "Secant stiffness at half the peak"
    )
    return _lines(
        ("peak_load_kN", "Simulated peak load on one connector", FORCE, outcome.peak),
        ("slip_at_peak_mm", "Slip at the peak", LENGTH, outcome.slip_at_peak),
        ("stiffness_kN_per_mm", stiffness, STIFFNESS, outcome.stiffness),
        ("test_peak_kN", "Tested peak load on one connector", FORCE, test and test.peak),
        (
            "model_over_test",
            "Model over test",
            NONE,
            outcome.peak / test.peak if outcome.peak and test else None,
        ),
    )


def checks(study: Study) -> list[Column]:
    outcome, elastic = study.reference.outcome, study.reference.model.specimen.is_elastic
    imbalance = limits.MOST_ELASTIC_IMBALANCE if elastic else limits.MOST_IMBALANCE
    return _lines(
        (
            "kinetic_share",
            f"Kinetic energy over work done; at most {limits.MOST_KINETIC:g}",
            NONE,
            outcome.kinetic,
        ),
        (
            "damped_share",
            f"Damped energy over work done; at most {limits.MOST_DAMPED:g}",
            NONE,
            outcome.damped,
        ),
        ("drag_share", f"Drag on the slab over the load; at most {limits.MOST_DRAG:g}", NONE, outcome.drag),
        ("imbalance", f"Imbalance of flange and foot; at most {imbalance:g}", NONE, outcome.imbalance),
    )


def mesh_lines(quality: Quality) -> list[Column]:
    return _lines(
        ("bricks", "Bricks in the half model", NONE, quality.bricks),
        ("least_scaled_jacobian", "Least scaled Jacobian", NONE, quality.least_jacobian),
        ("greatest_aspect_ratio", "Greatest aspect ratio", NONE, quality.greatest_aspect),
        ("shortest_edge_mm", "Shortest edge", LENGTH, quality.shortest_edge),
    )


def summary(study: Study) -> list[Column]:
    """The lines that have a value."""
    lines = [*results(study), *checks(study), *mesh_lines(study.reference.model.mesh.quality)]
    return [line for line in lines if line.values[0] is not None]


def curve(slip: Any, load: Any, title: str = SIMULATED_LOAD) -> list[Column]:
    return [Column("slip_mm", "Slip", LENGTH, slip.tolist()), Column("load_kN", title, FORCE, load.tolist())]


def sweep(study: Study) -> list[Column]:
    cases = study.cases
    columns = [
        Column("case", "Case", NONE, [title_of(study.description, case.model) for case in cases]),
        Column("peak_load_kN", "Simulated peak", FORCE, [case.outcome.peak for case in cases]),
        Column("slip_at_peak_mm", "Slip at the peak", LENGTH, [case.outcome.slip_at_peak for case in cases]),
        Column("stiffness_kN_per_mm", "Stiffness", STIFFNESS, [case.outcome.stiffness for case in cases]),
        Column("ratio", "Ratio to the reference", NONE, [case.ratio for case in cases]),
        Column("scaled_to_test_kN", "Ratio × test", FORCE, [case.scaled for case in cases]),
    ]
    return [column for column in columns if any(value is not None for value in column.values)]


def power_law(study: Study) -> str:
    if not (fit := study.fit):
        return ""
    base, unit = study.reference.model.specimen.values, study.description.options.unit_for(FORCE)
    terms = (
        f"({key} / {shown(study.description, key, base[key])})^{power:.3f}"
        for key, power in fit.powers.items()
    )
    constant = f"{show_number(fit.constant / FORCE.factor(unit), 4)} {unit}"
    return (
        f"{'Ratio × test' if study.test else 'Simulated peak'} = {' × '.join([constant, *terms])}. Fitted by "
        f"TEST_FIT_POWER to {fit.cases} cases, with R² = {fit.r_squared:.3f}; it holds only in their range."
    )


def inputs(study: Study) -> list[Input]:
    description, rows = study.description, []
    for key, value in study.reference.model.specimen.values.items():
        unit = description.options.unit_for(dimension_of(key))
        if not isinstance(value, str):
            value = float(f"{value / dimension_of(key).factor(unit):.6g}")
        origin = (
            "assumed" if key in description.assumed else "given" if key in description.given else "default"
        )
        if origin == "default" and "connector.section" in description.given and key[10:] in ("h", "tw", "tf"):
            origin = "section"
        rows.append(Input(key, KEYS[key].meaning, value, unit, origin))
    return rows


def as_data(study: Study) -> dict[str, Any]:
    def values(lines: list[Column]) -> dict[str, Any]:
        return {line.key: line.values[0] for line in lines}

    reference, fit = study.reference, study.fit
    cases = [
        {
            "key": model.key,
            "value": model.value,
            "peak_load_kN": outcome.peak,
            "slip_at_peak_mm": outcome.slip_at_peak,
            "stiffness_kN_per_mm": outcome.stiffness,
            "past_peak": outcome.is_past_peak,
            "ratio": ratio,
            "scaled_to_test_kN": scaled,
            "faults": list(outcome.faults),
            "reused": bool(outcome.record and outcome.record.reused),
        }
        for model, outcome, ratio, scaled in study.cases
    ]
    return {
        "name": study.description.name,
        "simulated": True,
        **values(results(study)),
        **{key: cases[0][key] for key in ("past_peak", "faults", "reused")},
        "checks": values(checks(study)),
        **model_data(study.description.assumed, reference.model),
        "sweep": cases[1:],
        "fit": fit and {"constant_kN": fit.constant, "powers": fit.powers, "r_squared": fit.r_squared},
        "warnings": study.warnings,
    }


def model_data(assumed: frozenset[str], model: Model) -> dict[str, Any]:
    validated, text = standing(model.specimen)
    return {
        "validated": validated,
        "validation": text,
        "mesh": {line.key: line.values[0] for line in mesh_lines(model.mesh.quality)},
        "inputs": model.specimen.values,
        "assumed": [key for key in model.specimen.values if key in assumed],
    }
