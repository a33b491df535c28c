"""What a beam sheet knows only from a whole analysis, or from the formula in a cell."""

from pathlib import Path

import numpy as np
import pytest
from beam_sheets import SHIPPED, assert_as_the_core, in_portable, stored_in
from calc import recalculate_in_calc
from designs import UK, US, without
from support import drive, with_inputs

import shearcon
from shearcon.cli.beam_source import read_design
from shearcon.design.beam_input import read_beam
from shearcon.design.profile import NO_PROFILE
from shearcon.filling.targets import find_area
from shearcon.recalc.recalculation import recalculate
from shearcon.sheets.beam.workbook import build_design
from shearcon.xlsx.package import Package
from shearcon.xlsx.workbook_xml import Document

RELEASED = Path(__file__).parents[1] / "project/released"
NAILED = without(UK, "hp", "b_0", "rib_pitch", "deck_t", "stud_d", "stud_fu") | {
    "slab": "solid",
    "construction": "propped",
    "connector": "other",
    "resistance": '=XHVB_PRD_2016(95,"C30/37",8.6)',
    "resistance_factor": 1,
    "connectors": 50,
    "bottom_bars": 200,
}
UNFACTORED = {
    "connector": "other",
    "resistance": "=STUD_QN_OLLGAARD(19,450,30,30000)",
    "resistance_factor": 1,
    "bottom_bars": 200,
}
NEEDS_FACTOR = "A resistance with no safety in it has a factor"


@pytest.mark.parametrize("given", [NAILED, US])
def test_calc_and_the_stored_values_show_the_analysed_slip(given):
    given = given | {"degree_rule": "analysis"}
    beam = read_beam(given)
    data = build_design(beam.calculation, beam.values)
    units = beam.calculation.system
    expected = shearcon.beam_slip_along(given, np.linspace(0, given["span"], 21), units=units)
    for book in (data, recalculate_in_calc(data)):
        shown, document = stored_in(book), Document(Package(book))
        assert_as_the_core(shown, beam.calculation, beam.values)
        assert shown["slip_demand"] == pytest.approx(shearcon.beam_slip_demand(given, units=units))
        area = find_area(document, "slip_along")
        slips = [document.sheets[area.sheet].value(*at) for at in area.positions()]
        assert slips == pytest.approx(np.ravel(expected), abs=1e-9)


def test_a_nominal_formula_with_no_factor_stops_the_sheet():
    data = with_inputs(Path(SHIPPED / "beam.xlsx").read_bytes(), **UNFACTORED)
    for book in (recalculate(data).package.to_bytes(), recalculate_in_calc(data)):
        shown = stored_in(book)
        assert (shown["verdict"], shown["governing"]) == ("CHECK INPUT", NEEDS_FACTOR)


def test_a_sheet_asks_for_the_ductility_that_a_file_takes_from_the_maker():
    beam = read_beam(NAILED)
    data = build_design(beam.calculation, beam.values)
    filled, cleared = stored_in(data), drive(data, slip_capacity=0)
    assert (filled["slip_capacity"], filled["ductile"], cleared["ductile"]) == (6, 1, 0)
    assert filled["resistance_formula"] == NAILED["resistance"]
    assert filled["connector_basis"] == "Ductile, as its maker states"
    assert "enter slip_capacity" in cleared["connector_basis"]


@pytest.mark.parametrize(("folder", "capacity"), [(SHIPPED, 0), (RELEASED / "0.3.0", 6 / 25.4)])
def test_a_sheet_is_read_with_the_ductility_that_it_shows(folder, capacity, tmp_path):
    nailed = {"connector": "other", "resistance": '=XHVB_PRK_2016(95,30,13,"kip")'}
    data = recalculate(with_inputs((folder / "beam-aisc.xlsx").read_bytes(), **nailed)).package.to_bytes()
    (tmp_path / "beam.xlsx").write_bytes(data)
    beam, _ = read_design(tmp_path / "beam.xlsx", NO_PROFILE, {})
    assert beam.values["slip_capacity"] == stored_in(data)["delta_other"] == pytest.approx(capacity, abs=1e-3)


def test_the_portable_sheet_stops_it_too_and_gives_no_verdict_on_a_slip_that_it_cannot_analyse(tmp_path):
    factored = UNFACTORED | {"resistance_factor": 1.25, "slip_capacity": 6}
    answers = in_portable("EN", [UNFACTORED, factored | {"degree_rule": "analysis"}], tmp_path)
    found = [(shown["verdict"], shown["governing"]) for shown in answers]
    assert found[0] == ("CHECK INPUT", NEEDS_FACTOR)
    assert (found[1][0], found[1][1][:17]) == ("ERROR", "Share of the load")
