"""Judging runs and fitting a sweep, on made-up records."""

import io
import tomllib

import numpy as np
import openpyxl
import pytest
from pdfs import missing, pages_of
from specimens import SMALL

from shearcon import InputError
from shearcon.reports.simulation import simulation_pdf
from shearcon.sheets.simulation import build
from shearcon.simulation import presentation
from shearcon.simulation.description import describe
from shearcon.simulation.oofem.job import build_job
from shearcon.simulation.oofem.running import Crash, Record
from shearcon.simulation.outcome import judge
from shearcon.simulation.reference_test import read_test
from shearcon.simulation.solving import solvable_mesh
from shearcon.simulation.study import build_models, run_study, study_of

SLIP = np.linspace(0, 8, 81)


def record(peak=200, *, end=0.8, kinetic=0, damped=0, flange=1, mesh=None):
    """Of the half model, in N, for a connector with this peak in kN."""
    foot = 500 * peak * np.interp(SLIP, [0, 1, 4, 8], [0, 0.8, 1, end])
    work = 1600 * peak
    readings = np.column_stack(
        [SLIP, flange * foot, foot, 0 * SLIP + kinetic * work, 0 * SLIP + damped * work]
    )
    fields = [np.zeros((len(part), 3)) for part in (mesh.points, mesh.bricks)] if mesh else [None, None]
    return Record(readings, *fields, 1.0)


def test_the_peak_is_for_a_whole_connector():
    outcome = judge(record(), steps=2000, elastic=False)
    assert (outcome.peak, outcome.slip_at_peak, outcome.stiffness) == pytest.approx((200, 4, 160))
    assert outcome.is_past_peak
    assert judge(record(end=1.1), steps=2000, elastic=False).is_past_peak is False


def test_a_spike_of_chatter_at_the_foot_is_no_peak():
    made = record(end=1)
    made.readings[50:70, 2] *= 1 + 0.06 * np.cos(np.pi / 2 * np.arange(20))
    assert judge(made, steps=2000, elastic=False).peak == pytest.approx(200, rel=0.01)


@pytest.mark.parametrize(
    ("made", "why"),
    [
        (record(kinetic=0.06), "not quasi-static: the kinetic energy"),
        (record(damped=0.11), "not quasi-static: damping"),
        (record(flange=1.06), "not in balance"),
        (record(peak=np.nan), "unstable"),
        (Crash("OOFEM stopped"), "OOFEM stopped"),
    ],
)
def test_a_faulty_run_has_no_peak(made, why):
    outcome = judge(made, steps=2000, elastic=False)
    assert (outcome.peak, outcome.stiffness) == (None, None)
    assert why in outcome.faults[0]


@pytest.mark.parametrize(("flange", "drag"), [(1, 0.04), (1.042, 0)])
def test_drag_is_a_fault_unless_the_foots_load_leaves_it_out(flange, drag):
    made = record(flange=flange)
    made.readings[:, 4] = 4000 * SLIP  # a steady 4 kN, of the half model's 100 kN
    outcome = judge(made, steps=2000, elastic=False)
    assert outcome.drag == pytest.approx(drag, abs=1e-3)
    assert any("drag on the slab" in fault for fault in outcome.faults) == bool(drag)


def test_a_finer_mesh_is_damped_alike_over_its_whole_run():
    def damping_of_run(refinement):
        description = describe(tomllib.loads(SMALL))
        specimen = description.specimen({"model.refinement": refinement, "model.steps": None})
        plan = build_job(specimen, solvable_mesh(specimen)).plan
        return plan["damping"] * plan["steps"]

    assert damping_of_run(1.4) == pytest.approx(damping_of_run(1), rel=1e-3)


def test_a_run_that_is_twice_too_fast_is_told_to_take_over_twice_the_steps():
    outcome = judge(record(flange=1.1), steps=2000, elastic=False)
    assert 4000 < outcome.more_steps <= 6000
    assert outcome.faults[-1] == f"try model.steps = {outcome.more_steps}"


@pytest.mark.parametrize(("given", "peak"), [("", pytest.approx(200, rel=0.01)), ("steps = 2000", None)])
@pytest.mark.parametrize("lag", [200, 600])
def test_a_run_that_was_too_fast_is_repeated_unless_its_steps_were_given(
    given, peak, lag, monkeypatch, tmp_path
):
    def run_jobs(jobs, *_):
        return [record(flange=1 + lag / job.plan["steps"]) for job in jobs]

    monkeypatch.setattr("shearcon.simulation.solving.run_jobs", run_jobs)
    description = describe(tomllib.loads(SMALL.replace("steps = 500", given)))
    assert run_study(description, tmp_path, 1).reference.outcome.peak == peak


@pytest.fixture(scope="module")
def study():
    """The model follows 200 √(fc/30) (length/75)^0.8, and one of its runs is faulty."""
    more = """
        [test]
        peak = 150
        [sweep]
        slab.fc = [20, 40, 50]
        slab.foot = ["sliding"]
        connector.length = [50, 100]"""
    description = describe({"name": "=1+1 #x", "assumed": ["bars"], **tomllib.loads(SMALL + more)})
    models, outcomes = build_models(description), []
    for _, value, made, mesh in models:
        peak = (
            200
            * (made.slab.fc / 30) ** 0.5
            * (made.connector.length / 75) ** 0.8
            / (1 + (value == "sliding"))
        )
        outcomes.append(judge(record(peak, kinetic=made.slab.fc == 50, mesh=mesh), steps=2000, elastic=False))
    return study_of(description, models, outcomes, read_test(description))


def test_cases_are_scaled_to_the_test_and_fitted(study):
    data = presentation.as_data(study)
    scaled = [150 * share for share in ((2 / 3) ** 0.5, (4 / 3) ** 0.5, 0.5, (2 / 3) ** 0.8, (4 / 3) ** 0.8)]
    assert [case["scaled_to_test_kN"] for case in data["sweep"] if not case["faults"]] == pytest.approx(
        scaled
    )
    assert data["fit"]["constant_kN"] == pytest.approx(150)
    assert data["fit"]["powers"] == pytest.approx({"slab.fc": 0.5, "connector.length": 0.8})
    assert any(warning.startswith("slab.fc = 50 MPa has no result") for warning in data["warnings"])


def test_the_workbook_works_out_its_ratios(study):
    data = build(study, {})
    stored, typed = (openpyxl.load_workbook(io.BytesIO(data), data_only=only) for only in (True, False))
    assert typed["Sweep"]["F5"].value == "=E5*test_peak"
    assert stored["Sweep"]["F5"].value == pytest.approx(150 * (2 / 3) ** 0.5)
    assert typed["Summary"]["A1"].data_type == "s"
    origins = {row[0]: row[4] for row in stored["Inputs"].values}
    assert [origins[key] for key in ("bars.d", "slab.fc", "slab.ec", "connector.tw")] == [
        "assumed",
        "given",
        "default",
        "section",
    ]


def test_the_report(study):
    text = " ".join(pages_of(simulation_pdf(study, {}).data))
    law = "150 kN × (slab.fc / 30 MPa)^0.500 × (connector.length / 75 mm)^0.800"
    assert not missing(text, "=1+1 #x", "never a design resistance", law, "cracking", "122.5")


def reference(folder, **test):
    return read_test(describe(tomllib.loads(SMALL) | {"test": test}, folder))


def test_a_log_gives_the_peak_of_one_connector(example, write, tmp_path):
    assert reference(example.parent, log="CH1-a.csv", connectors=2).peak == pytest.approx(
        293.23 / 2, abs=0.01
    )
    with pytest.raises(InputError, match="needs test.connectors"):
        reference(example.parent, log="CH1-a.csv")
    write("Slip [mm],Simulated load [kN]", SLIP, record().readings[:, 2] / 500)
    with pytest.raises(InputError, match="is simulated"):
        reference(tmp_path, log="log.csv", connectors=1)
