"""From specimens to their outcomes."""

from collections.abc import Sequence
from pathlib import Path

from shearcon.pushout.record import TaskProgress, no_progress
from shearcon.simulation.meshing.mesh import Mesh, build_mesh
from shearcon.simulation.oofem.job import build_job
from shearcon.simulation.oofem.running import run_jobs
from shearcon.simulation.outcome import Outcome, judge
from shearcon.simulation.specimen import Specimen

MOST_SOLVED_BRICKS = 20_000
_MOST_TRIES = 3


def solvable_mesh(specimen: Specimen) -> Mesh:
    return build_mesh(specimen, MOST_SOLVED_BRICKS)


def solve(
    models: Sequence[tuple[Specimen, Mesh]], store: Path, cores: int, progress: TaskProgress = no_progress
) -> list[Outcome]:
    """`store` keeps each finished run, and a model that is found there is not run again."""
    records = run_jobs([build_job(*model) for model in models], store, cores, progress)
    return [
        judge(record, steps=specimen.model.steps, elastic=specimen.is_elastic)
        for record, (specimen, _) in zip(records, models, strict=True)
    ]


def solve_in_balance(
    models: Sequence[tuple[Specimen, Mesh]], store: Path, cores: int, progress: TaskProgress = no_progress
) -> list[tuple[Specimen, Outcome]]:
    """Where the steps are ours to choose, a run that was too fast is made again with more.

    Each specimen comes back with the steps that gave its outcome.
    """
    solved: dict[int, tuple[Specimen, Outcome]] = {}
    waiting = dict(enumerate(models))
    for _ in range(_MOST_TRIES):
        outcomes = dict(zip(waiting, solve(list(waiting.values()), store, cores, progress), strict=True))
        solved |= {place: (waiting[place][0], outcome) for place, outcome in outcomes.items()}
        waiting = {
            place: (specimen.with_steps(more), mesh)
            for place, (specimen, mesh) in waiting.items()
            if (more := outcomes[place].more_steps) and not specimen.has_own_steps
        }
    return list(solved.values())
