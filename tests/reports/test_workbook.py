"""The report of a filled workbook."""

import datetime
import filecmp
import io
import re
from pathlib import Path

import openpyxl
import pytest
from pdfs import missing, pages_of
from support import run_json, run_refused, with_inputs

ROOT = Path(__file__).parents[2]
BEAM = (ROOT / "workbooks/beam.xlsx").read_bytes()


@pytest.fixture
def report(capsys, tmp_path):
    def of(data):
        (tmp_path / "job.xlsx").write_bytes(data)
        said = run_json(capsys, "report", tmp_path / "job.xlsx", "--force")
        return " ".join(pages_of((tmp_path / "job.pdf").read_bytes())), said["warnings"]

    return of


@pytest.mark.parametrize("name", ["secondary-beam", "aisc-girder", "primary-beam"])
def test_a_sheet_and_its_file_give_the_same_report(capsys, report, examples, tmp_path, name):
    for ending in ("pdf", "xlsx"):
        run_json(capsys, "beam", examples / f"{name}.toml", "-o", tmp_path / f"b.{ending}")
    assert report((tmp_path / "b.xlsx").read_bytes())[1] == []
    # Not with ==, as pytest would take minutes to show how two PDF files differ.
    assert filecmp.cmp(tmp_path / "job.pdf", tmp_path / "b.pdf", shallow=False)


def test_typed_inputs_and_titles_are_reported(report):
    typed = {"span": "=2*6", "date_made": datetime.date(2026, 3, 4), "project": 1042, "connectors": 58}
    text, warnings = report(with_inputs(BEAM, **typed, limit_imposed=None, max_imposed=20, edge="unused"))
    assert ("L = 12 m" in text, "2026-03-04" in text, "1042" in text, warnings) == (True, True, True, [])
    assert "L/350" not in text.replace(" ", "")


def test_a_formula_that_was_typed_over_is_pointed_out(report):
    text, (warning,) = report(with_inputs(BEAM, M_Rd=900))
    assert "Bending at the largest moment" in warning
    assert not missing(text, "779.4 kNm", "its formulas have been changed")


@pytest.mark.parametrize("typed", [{"gamma_g": None}, {"span": "long"}, {"stud_d": 22}])
def test_a_sheet_with_no_result_has_no_report(capsys, tmp_path, typed):
    (tmp_path / "job.xlsx").write_bytes(with_inputs(BEAM, **typed))
    assert re.search(
        "its verdict is (CHECK INPUT|ERROR)", run_refused(capsys, "report", tmp_path / "job.xlsx")
    )
    assert not (tmp_path / "job.pdf").exists()


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("beam", "779.4 kNm"),
        ("beam-portable", "779.4 kNm"),
        ("beam-aisc", "17.23 kip"),
        ("connectors", "58.16 kN"),
        ("pushout-CH1-a", "293.24 kN"),
    ],
)
def test_a_workbook_of_the_first_release(report, name, shown):
    assert not missing(report((ROOT / f"tests/project/released/0.1.0/{name}.xlsx").read_bytes())[0], shown)


def test_any_other_workbook_gives_each_call(report, capsys, tmp_path):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.save(tmp_path / "empty.xlsx")
    assert "no cell in it calls" in run_refused(capsys, "report", tmp_path / "empty.xlsx")
    book.active.append([19, "=2*STUD_PRD(A1,100,450,30)", "=STUD_PRD(50,100,450,30)"])
    book.save(stream)
    text, _ = report(stream.getvalue())
    assert not missing(text, "Sheet!B1", "81.66 kN", "No result: d = 50 mm")
