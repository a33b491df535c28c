"""What has been released keeps working."""

import json
from pathlib import Path

import pytest
from project.interface import released, today
from pytest import approx
from support import named_values, run_json

from shearcon.recalc.recalculation import recalculate


def test_the_public_interface_only_grows():
    old, new = released(), today()
    assert sorted(old - new) == [], "users' sheets and programs rely on these"
    assert sorted(new - old) == [], "record these with python tests/project/interface.py"


@pytest.mark.parametrize(
    "path",
    sorted(Path(__file__).parent.glob("released/*/*.xlsx")),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_a_released_workbook_still_gives_its_results(path):
    """These files are never regenerated. A corrected result is the only reason to change one."""
    data = path.read_bytes()
    recalculated = recalculate(data)
    assert not recalculated.errors
    fresh = named_values(recalculated.package.to_bytes())
    for name, value in named_values(data).items():
        assert fresh[name] == value or fresh[name] == approx(value, rel=1e-9, abs=1e-12), name


@pytest.mark.parametrize(
    ("name", "said"),
    [("secondary-beam.toml", '"verdict": "OK"'), ("schedule.csv", '"verdict": "FAIL"')],
)
@pytest.mark.parametrize("profile", [False, True])
def test_a_released_input_file_is_still_read(name, said, profile, capsys):
    folder = Path(__file__).parent / "released/0.2.0"
    more = ["--profile", folder / "office.toml"] * profile
    assert said in json.dumps(run_json(capsys, "beam", folder / name, *more))


def test_the_released_files_of_slip_tests_and_specimens_are_still_read(capsys, tmp_path):
    folder = Path(__file__).parent / "released/0.3.0"
    assert run_json(capsys, "beam", folder / "tested-beam.toml")["verdict"] == "OK"
    assert run_json(capsys, "analyse", folder / "long-beam.toml")["slip_sufficient"]
    for specimen in (folder / "CH1.toml", folder.with_name("0.3.1") / "MA135L80-long.toml"):
        job = tmp_path / f"{specimen.stem}.inp"
        assert run_json(capsys, "simulate", specimen, "--abaqus", job)["mesh"]["bricks"]
