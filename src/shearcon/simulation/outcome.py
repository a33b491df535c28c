"""What a run shows of one whole connector, and whether it can be believed."""

import math
from typing import NamedTuple

import numpy as np

from shearcon.simulation.meshing.bricks import Floats
from shearcon.simulation.oofem.running import Crash, Record

MOST_KINETIC = 0.05  # of the work done
MOST_DAMPED = 0.10
MOST_IMBALANCE = 0.05  # of the load
MOST_DRAG = 0.03  # it raises the peak by about twice its share
MOST_ELASTIC_IMBALANCE = 0.01
_NEAR_PEAK = 0.9
_MARGIN, _MOST_SLOWER = 1.3, 4
_CHATTER = 5  # readings on each side
_FALLEN = 0.99
_TO_WHOLE_KN = 2 / 1000


class Outcome(NamedTuple):
    """Loads are in kN and slips in mm. `load` is the foot's, which leaves out what damping takes, without
    its chatter.

    A run with `faults` has neither a peak nor a stiffness. If it was too fast, `more_steps` should do.
    """

    slip: Floats
    load: Floats
    flange_load: Floats
    faults: tuple[str, ...]
    peak: float | None = None
    slip_at_peak: float | None = None
    is_past_peak: bool | None = None
    stiffness: float | None = None
    kinetic: float | None = None
    damped: float | None = None
    imbalance: float | None = None
    drag: float | None = None
    record: Record | None = None
    more_steps: int | None = None


def judge(record: Record | Crash, *, steps: int, elastic: bool) -> Outcome:
    if isinstance(record, Crash):
        return _nothing(record.reason)
    slip, flange, foot, kinetic, damped = record.readings.T
    if not np.isfinite(record.readings).all() or foot.max() <= 0:
        return _nothing("the solution became unstable")
    steady = _steadied(foot, flange)
    at = len(foot) - 1 if elastic else int(steady.argmax())
    work = float(np.diff(slip[: at + 1]) @ (flange[:at] + flange[1 : at + 1])) / 2
    near = [at] if elastic else np.flatnonzero(steady[: at + 1] >= _NEAR_PEAK * steady[at])
    outcome = Outcome(
        slip,
        load := steady * _TO_WHOLE_KN,
        flange * _TO_WHOLE_KN,
        faults=(),
        kinetic=float(kinetic[at] / work),
        damped=None if elastic else float(damped[at] / work),
        imbalance=float(np.abs(flange - foot)[near].mean() / steady[at]),
        drag=None if elastic else _drag(record.readings[max(near[0] - 1, 0) : at + 1]) / float(steady[at]),
        record=record,
    )
    if (outcome := _checked(outcome, steps, elastic)).faults:
        return outcome
    if elastic:
        return outcome._replace(stiffness=float(load[at] / slip[at]))
    rising = np.maximum.accumulate(load[: at + 1])
    return outcome._replace(
        peak=float(load[at]),
        slip_at_peak=float(slip[at]),
        is_past_peak=bool(load[at:].min() < _FALLEN * load[at]),
        stiffness=float(load[at] / 2 / np.interp(load[at] / 2, rising, slip[: at + 1])),
    )


def _steadied(foot: Floats, flange: Floats) -> Floats:
    """A foot that sticks and slips chatters by several per cent, and its spikes would pass for peaks.

    The flange's load is smooth, so only the difference is averaged, and a sharp peak stays sharp.
    """
    reach = np.minimum(np.arange(len(foot)), _CHATTER)
    lost = [np.mean((flange - foot)[at - each : at + each + 1]) for at, each in enumerate(reach)]
    lost[-_CHATTER:] = [np.mean((flange - foot)[-2 * _CHATTER - 1 :])] * _CHATTER
    return np.maximum(flange - lost, 0)


def _drag(readings: Floats) -> float:
    """The part of the foot's load that goes into moving the masses, and so is no strength.

    Drag along the push shows as an imbalance. Drag on a slab that lifts off does not, and holds it down.
    """
    slip, flange, foot, kinetic, damped = readings.T
    spent = kinetic + damped
    return max(float((spent[-1] - spent[0]) / (slip[-1] - slip[0]) - np.mean(flange - foot)), 0)


def _nothing(fault: str) -> Outcome:
    return Outcome(np.zeros(0), np.zeros(0), np.zeros(0), (fault,))


def _checked(outcome: Outcome, steps: int, elastic: bool) -> Outcome:
    checks = (
        (outcome.kinetic, MOST_KINETIC, "not quasi-static: the kinetic energy is {:.1%} of the work done"),
        (outcome.damped, MOST_DAMPED, "not quasi-static: damping took {:.1%} of the work done"),
        (outcome.drag, MOST_DRAG, "not quasi-static: drag on the slab carries {:.1%} of the load"),
        (
            outcome.imbalance,
            MOST_ELASTIC_IMBALANCE if elastic else MOST_IMBALANCE,
            "not in balance: the loads at the flange and the foot differ by {:.1%}",
        ),
    )
    failed = [(value, most, text) for value, most, text in checks if value and not 0 < value <= most]
    if not failed:
        return outcome
    # Each falls at least as fast as the speed does.
    slower = min(_MARGIN * max(abs(value) / most for value, most, _ in failed), _MOST_SLOWER)
    more = 500 * math.ceil(steps * slower / 500)
    faults = [f"the run is {text.format(value)} (the limit is {most:.0%})" for value, most, text in failed]
    return outcome._replace(faults=(*faults, f"try model.steps = {more}"), more_steps=more)
