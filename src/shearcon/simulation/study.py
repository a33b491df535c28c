"""A specimen and its sweep: each case as a ratio to the reference, and a power law through them."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from shearcon.catalogue import InputError, Number
from shearcon.catalogue.text import show_number
from shearcon.catalogue.units import NONE, Dimension
from shearcon.pushout.record import TaskProgress, no_progress
from shearcon.simulation.description import Description
from shearcon.simulation.keys import KEYS
from shearcon.simulation.meshing.mesh import MOST_BRICKS, POOR_JACOBIAN, Mesh, build_mesh
from shearcon.simulation.outcome import Outcome
from shearcon.simulation.reference_test import Tested, read_test
from shearcon.simulation.solving import MOST_SOLVED_BRICKS, solve_in_balance
from shearcon.simulation.specimen import Specimen
from shearcon.simulation.standing import standing
from shearcon.statistics.fits import test_fit_power as fit_power

MOST_VARIABLES = 5  # of TEST_FIT_POWER
_LIKE_THE_TEST = 2


class Model(NamedTuple):
    """The reference has no `key`; a case differs from it in that key alone."""

    key: str
    value: Any
    specimen: Specimen
    mesh: Mesh


class Case(NamedTuple):
    """`ratio` is its peak over the reference model's, and `scaled` that times the test's."""

    model: Model
    outcome: Outcome
    ratio: float | None
    scaled: float | None


class Fit(NamedTuple):
    """The peak is `constant`, in kN, times each input over its value in the reference, to its power."""

    constant: float
    powers: dict[str, float]
    r_squared: float
    cases: int


class Study(NamedTuple):
    """The first case is the reference."""

    description: Description
    cases: list[Case]
    test: Tested | None
    fit: Fit | None
    warnings: list[str]

    @property
    def reference(self) -> Case:
        return self.cases[0]


def dimension_of(key: str) -> Dimension:
    argument = KEYS[key]
    return argument.dimension if isinstance(argument, Number) else NONE


def shown(description: Description, key: str, value: Any) -> str:
    """A value with its unit, in the file's system."""
    if isinstance(value, str):
        return value
    unit = description.options.unit_for(dimension_of(key))
    return f"{show_number(value / dimension_of(key).factor(unit))} {unit}".strip().replace(" °", "°")


def title_of(description: Description, model: Model) -> str:
    return f"{model.key} = {shown(description, model.key, model.value)}" if model.key else "Reference"


def build_models(description: Description, most_bricks: int = MOST_BRICKS) -> list[Model]:
    """All are meshed before any is solved, so that a bad case is refused at once."""
    reference = description.specimen()
    models = [Model("", None, reference, build_mesh(reference, most_bricks))]
    for key, value in ((key, value) for key, values in description.sweep.items() for value in values):
        try:
            specimen = description.specimen({key: value})
            if key not in specimen.values:
                raise InputError("it plays no part in this specimen")
            if specimen.values != reference.values:
                models.append(Model(key, value, specimen, build_mesh(specimen, most_bricks)))
        except InputError as error:
            raise InputError(f"sweep.{key} = {shown(description, key, value)}: {error}", error.code) from None
    return models


def run_study(
    description: Description, store: Path, cores: int, progress: TaskProgress = no_progress
) -> Study:
    test, models = read_test(description), build_models(description, MOST_SOLVED_BRICKS)
    solved = solve_in_balance([(model.specimen, model.mesh) for model in models], store, cores, progress)
    models = [model._replace(specimen=specimen) for model, (specimen, _) in zip(models, solved, strict=True)]
    return study_of(description, models, [outcome for _, outcome in solved], test)


def study_of(
    description: Description, models: list[Model], outcomes: list[Outcome], test: Tested | None
) -> Study:
    cases = []
    for model, outcome in zip(models, outcomes, strict=True):
        ratio = outcome.peak / outcomes[0].peak if outcome.peak and outcomes[0].peak else None
        cases.append(Case(model, outcome, ratio, ratio * test.peak if ratio and test else None))
    warnings = [*model_warnings(description, models), *_run_warnings(description, cases, test)]
    try:
        fit = _fit(cases)
    except InputError as why:
        fit, warnings = None, [*warnings, f"No power law: {str(why).removeprefix('TEST_FIT_POWER: ')}."]
    return Study(description, cases, test, fit, warnings)


def model_warnings(description: Description, models: list[Model]) -> Iterator[str]:
    for model in models:
        name = f"{title_of(description, model)}: " * bool(model.key)
        if (least := model.mesh.quality.least_jacobian) < POOR_JACOBIAN:
            yield f"{name}A brick is much distorted: its scaled Jacobian is {least:.2f}."
        if standing(model.specimen) != standing(models[0].specimen):
            yield name + standing(model.specimen).text
        if model.key != "model.refinement" and len(model.mesh.bricks) != len(models[0].mesh.bricks):
            yield f"{name}Its mesh is not the reference's, so a few percent of its ratio may be the mesh's."
    if any(model.key == "connector.section" for model in models):
        yield "Each section gives only h, tw and tf; all have the reference's connector.b."


def _run_warnings(description: Description, cases: list[Case], test: Tested | None) -> Iterator[str]:
    for model, outcome, _, _ in cases[1:]:
        if outcome.faults:
            yield f"{title_of(description, model)} has no result: {'; '.join(outcome.faults)}."
    if rising := [title_of(description, case.model) for case in cases if case.outcome.is_past_peak is False]:
        which = f" ({'; '.join(rising)})" * (len(cases) > 1)
        yield f"The load has not begun to fall{which}, so the peak is the greatest load within model.slip."
    steps = cases[0].model.specimen.model.steps
    for model in (case.model for case in cases if not case.model.key.startswith("model.")):
        if (own := model.specimen.model.steps) != steps:
            yield (
                f"{title_of(description, model)} has {own:,} steps and the reference {steps:,}, to keep each "
                "in balance. That may move its ratio by a few percent; model.steps gives all the same number."
            )
    peak = cases[0].outcome.peak
    if test and peak and not 1 / _LIKE_THE_TEST < peak / test.peak < _LIKE_THE_TEST:
        yield (
            f"The model's peak is {peak / test.peak:.2f} times the test's. Check that the test's is for one "
            "connector; if it is, the two may fail in different ways, and the ratios are in doubt."
        )
    yield from test.warnings if test else ()


def _fit(cases: list[Case]) -> Fit | None:
    """Through the cases that vary a positive size or strength. The solver's own settings are none."""
    base = cases[0].model.specimen.values

    def is_variable(key: str, value: Any) -> bool:
        is_setting = key in ("model.refinement", "model.steps", "model.slip")
        return not is_setting and all(
            isinstance(each, float | int) and each > 0 for each in (value, base.get(key))
        )

    varied = [case for case in cases[1:] if case.ratio and is_variable(case.model.key, case.model.value)]
    keys, fitted = list(dict.fromkeys(case.model.key for case in varied)), [cases[0], *varied]
    if not keys:
        return None
    if len(keys) > MOST_VARIABLES:
        raise InputError(f"TEST_FIT_POWER takes {MOST_VARIABLES} inputs, and {len(keys)} are varied")
    shares = (
        [case.model.value / base[key] if case.model.key == key else 1 for case in fitted] for key in keys
    )
    peaks = [case.scaled or case.outcome.peak for case in fitted]
    constant, *powers, r_squared, _ = (value for _, value in fit_power(peaks, *shares))
    return Fit(constant, dict(zip(keys, powers, strict=True)), r_squared, len(fitted))
