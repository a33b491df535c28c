"""The solid model against tests, the papers' own models and CalculiX.

    python -m benchmarks.simulation [--runs FOLDER] [--cores N]

writes docs/generator/solid_models.json, from which the validation page is made. It takes about four hours
of one core, and reuses finished runs. `python -m benchmarks simulation` only times the coarse channel.
"""

import argparse
import json
import re
import subprocess
import tempfile
from pathlib import Path

import shearcon
from benchmarks.timing import Comparison
from shearcon.cli.progress import Progress
from shearcon.simulation.abaqus import abaqus_job
from shearcon.simulation.description import describe_file
from shearcon.simulation.oofem.running import all_cores, default_store
from shearcon.simulation.solving import solvable_mesh, solve, solve_in_balance

ROOT = Path(__file__).parents[1]
SPECIMENS = ROOT / "workbooks/examples/specimens"
DATA = ROOT / "docs/generator/solid_models.json"

LEANING, RIDGE = "MA112.5L80", "MA135L80"
RIDGES = ("MA135L60", RIDGE, "MA135L100", "MA135L80-long")
ANGLES = ("MA112.5L60", LEANING, "MA112.5L100", "MA112.5L80-long", *RIDGES)
TESTED = ("CH1", "ST1", "ST2", "ST3", *ANGLES, "Po1", "deck-stud")
AT_30 = {"slab.fc": 30}
S235 = {"connector.fy": 235, "connector.fu": 360}
# Maghaghi 2022, Tables 5.1 to 5.4, in kN. Its channel for strengths is CH2, whose shape the text leaves open.
THESIS = {
    "CH1": {20: 230.32, 30: 299.45, 40: 357.48, "S235": 289.69},
    "ST1": {20: 110.27, 30: 136.29, 40: 159.14},
    "I100": {20: 179.18, 30: 239.33, 40: 282.53, "S235": 225.58},
}
# Every angle whose strength and length the paper varies, with a thickness that it also has.
THICKER = {"MA112.5L60": 10, LEANING: 12, "MA112.5L100": 16, RIDGE: 12, "MA135L100": 16}
ANGLE_CHANGES = (("slab.fc", 20), ("slab.fc", 40), ("connector.length", 70), ("connector.length", 100))
ANGLE_VARIABLES = {"slab.fc": "strength", "connector.length": "length", "connector.t": "thickness"}
REFINEMENTS = (1, 1.4, 2, 2.8)
TRIED = (
    ("CH1", {"slab.foot": "fixed"}),
    ("CH1", {"slab.foot": "sliding"}),
    ("CH1", {"connector.weld": 6}),
    ("CH1", {"connector.facing": "toes"}),
    ("CH1", {"model.steps": 4000}),
    ("ST1", {"slab.foot": "fixed"}),
    ("ST1", {"connector.fracture": 0.3}),
    (LEANING, {"connector.facing": "toes"}),
    (LEANING, {"connector.weld": 6}),
    (LEANING, {"slab.foot": "sliding"}),
)
ELASTIC = {"model.materials": "elastic", "model.friction": 0, "slab.foot": "fixed", "bars.d": None}


def model(name, changes):
    specimen = describe_file(SPECIMENS / f"{name}.toml").specimen(changes)
    return specimen, solvable_mesh(specimen)


def tested_peak(name):
    return describe_file(SPECIMENS / f"{name}.toml").values["test.peak"]


def paper_angle(name, changes):
    """The peak of the paper's own model."""
    specimen = describe_file(SPECIMENS / f"{name}.toml").specimen(changes)
    angle, (_, *rows) = specimen.connector, shearcon.test_data("angle models")
    return next(
        row[6] for row in rows if row[1:6] == [angle.tilt, angle.t, angle.h, angle.length, specimen.slab.fc]
    )


def thesis_ratios():
    """What is varied, the case, its reference, and the paper's ratio of the two."""
    for name, peaks in THESIS.items():
        for fc in (20, 40):
            yield "strength", (name, {"slab.fc": fc}), (name, AT_30), peaks[fc] / peaks[30]
        if "S235" in peaks:
            yield "steel", (name, AT_30 | S235), (name, AT_30), peaks["S235"] / peaks[30]
    yield "shape", ("I100", AT_30), ("CH1", AT_30), 239.33 / 295.24
    for name in ("ST2", "ST3"):
        yield "shank (tests)", (name, {}), ("ST1", {}), tested_peak(name) / tested_peak("ST1")


def angle_ratios():
    pairs = [
        (ANGLE_VARIABLES[key], (name, AT_30 | {key: value}), (name, AT_30))
        for name, thicker in THICKER.items()
        for key, value in (*ANGLE_CHANGES, ("connector.t", thicker))
    ]
    for varied, case, reference in [*pairs, ("tilt", (RIDGE, AT_30), (LEANING, AT_30))]:
        yield varied, case, reference, paper_angle(*case) / paper_angle(*reference)


def on_plastic(name, changes):
    """With less friction under its foot a ridge peaks sooner, and is pushed more slowly."""
    return name, changes | {"slab.foot_friction": 0.2} | ({"model.slip": 2} if name in RIDGES else {})


def calculix_stiffness(specimen, mesh, deck):
    """In kN/mm for a whole connector."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text(deck)
        subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, check=True)
        total = re.findall(r"total force.*\s+(\S+)", Path(folder, "job.dat").read_text())[-1]
    return 2 * float(total) / 1000 / specimen.model.slip


def comparisons(run):
    def rounded(value):
        return round(value, 4)

    def elastic(name, refinement):
        changes = ELASTIC | {"model.refinement": refinement}
        specimen, mesh = model(name, changes)
        theirs = calculix_stiffness(specimen, mesh, abaqus_job(specimen, mesh, name))
        return run(name, changes) | {"calculix_kN_per_mm": rounded(theirs)}

    def ratio(varied, case, reference, paper):
        return {"varied": varied, "case": run(*case), "reference": run(*reference), "paper": rounded(paper)}

    return {
        "tests": [run(name, {}) | {"test_kN": rounded(tested_peak(name))} for name in TESTED],
        "tests_on_plastic": [run(*on_plastic(name, {})) for name in ANGLES],
        "ratios": [ratio(*each) for each in thesis_ratios()],
        "angles": [ratio(*each) for each in angle_ratios()],
        "angles_on_plastic": [
            ratio(varied, on_plastic(*case), on_plastic(*reference), paper)
            for varied, case, reference, paper in angle_ratios()
            if case[0] != "MA135L100"
        ],
        "tried": [run(*each) for each in TRIED],
        "elastic": [elastic(name, refinement) for name in ("CH1", "ST1") for refinement in REFINEMENTS[:2]],
        "meshes": [run(name, {"model.refinement": each}) for name in ("CH1", "ST1") for each in REFINEMENTS],
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=Path, default=default_store())
    parser.add_argument("--cores", type=int, default=all_cores())
    arguments, rows = parser.parse_args(), []

    def run(name, changes):
        rows.append({"specimen": name, "changes": changes})
        return rows[-1]

    comparisons(run)
    models = [model(row["specimen"], row["changes"]) for row in rows]
    solved = solve_in_balance(models, arguments.runs, arguments.cores, Progress())
    results = iter(
        [
            row | summary(mesh, outcome)
            for row, (_, mesh), (_, outcome) in zip(rows, models, solved, strict=True)
        ]
    )
    DATA.write_text(json.dumps(comparisons(lambda *_: next(results)), indent=1) + "\n", encoding="utf-8")


def summary(mesh, outcome):
    numbers = {
        "peak_kN": outcome.peak,
        "slip_mm": outcome.slip_at_peak,
        "stiffness_kN_per_mm": outcome.stiffness,
        "seconds": outcome.record and outcome.record.seconds,
    }
    rounded = {name: value and round(value, 2) for name, value in numbers.items()}
    return {
        "bricks": mesh.quality.bricks,
        **rounded,
        "past_peak": outcome.is_past_peak,
        "faults": outcome.faults,
    }


def measure() -> list[Comparison]:
    with tempfile.TemporaryDirectory() as folder:
        (outcome,) = solve([model("CH1", {})], Path(folder), 1)
    return [Comparison("A coarse solid model of a channel", outcome.record.seconds, "a minute", 60, 1)]


if __name__ == "__main__":
    main()
