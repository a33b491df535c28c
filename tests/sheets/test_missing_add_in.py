"""No template turns a missing add-in or a dead server into a result or a reason."""

import io
from pathlib import Path

import openpyxl
import pytest
from calc import need_calc, recalculate_in_calc
from support import drive, named_values, with_inputs

from shearcon.catalogue.errors import CellError
from shearcon.cell_call import call_from_cell
from shearcon.hosts.libreoffice import office
from shearcon.portable.edition import make_portable
from shearcon.portable.freezing import OUT_OF_DATE
from shearcon.recalc.recalculation import Recalculation
from shearcon.sheets.layout.notice import NO_ADD_IN, NO_LAMBDA
from shearcon.xlsx.package import Package
from shearcon.xlsx.workbook_xml import Document

SHIPPED = Path(__file__).parents[2] / "workbooks"
CALLING = sorted(path.name for path in SHIPPED.glob("*.xlsx") if not path.name.startswith("pushout"))


def values(data, caller=None):
    return Recalculation(Document(Package(data)), caller).values


def shipped(name):
    data = (SHIPPED / name).read_bytes()
    return with_inputs(data, search="yes") if name in ("beam.xlsx", "beam-aisc.xlsx") else data


@pytest.mark.parametrize("code", ["#NAME?", "#N/A"])
@pytest.mark.parametrize("name", CALLING)
def test_when_every_call_fails_a_cell_is_right_or_empty_or_an_error(name, code):
    data = shipped(name)
    sound, failing = values(data), values(data, lambda *call: [[CellError(code)]])
    notice = NO_LAMBDA if "portable" in name else NO_ADD_IN
    notices = {place for place, value in failing.items() if value == notice}
    assert {(place.row, place.column) for place in notices} == {(2, 1)}
    assert next(iter(sound)).sheet in {place.sheet for place in notices}
    assert {sound[place] for place in notices} == {""}
    shown = {
        at: value
        for at, value in failing.items()
        if value not in ("", OUT_OF_DATE) and not isinstance(value, CellError)
    }
    assert {at for at, value in shown.items() if value != sound[at]} == notices
    words = {str(value) for value in shown.values()}
    assert not words & {"OK", "FAIL", "INPUT", "CHECK INPUT", "none found"}
    assert not any(word.startswith(("Needs", "For ")) for word in words)


@pytest.mark.parametrize("name", ["beam-portable.xlsx", "beam.xlsx"])
def test_no_section_is_offered(name):
    document = Document(Package(shipped(name)))
    found = document.named_area(document.find_name("lightest_section", "")).corner
    assert Recalculation(document, lambda *call: [[CellError("#NAME?")]]).values[found] in ("", OUT_OF_DATE)


def test_a_server_that_dies_in_a_search_has_not_found_none():
    dead = set()

    def call(place, name, arguments):
        if name in ("BEAM_FEWEST_CONNECTORS", "BEAM_SIZE"):
            dead.add(place)
        return [[CellError("#N/A")]] if place in dead else call_from_cell(name, arguments)

    assert "none found" not in values(shipped("beam.xlsx"), call).values()
    assert len(dead) == 2


def test_a_server_that_has_come_back_leaves_the_notice_while_a_result_is_stale():
    def call(place, name, arguments):
        return [[CellError("#N/A")]] if name == "BEAM_BEFF" else call_from_cell(name, arguments)

    shown = set(values((SHIPPED / "beam.xlsx").read_bytes(), call).values())
    assert NO_ADD_IN in shown
    assert not shown & {"OK", "FAIL", "ERROR"}


def test_the_users_own_faults_raise_no_notice():
    data = shipped("beam.xlsx")
    assert drive(data, imposed=40)["lightest_connectors"] == "none found"
    for bad in (None, "#N/A"):
        result = drive(data, imposed=bad)
        assert (result["verdict"], result["lightest_section"]) == ("CHECK INPUT", "check input")
    assert "Cylinder strength" in drive(shipped("connectors.xlsx"), concrete="C999")["channel_aisc_why"]


@pytest.mark.parametrize("name", ["beam.xlsx", "connectors.xlsx"])
def test_in_calc_the_notice_appears_only_without_the_functions(name, bare_profile):
    data = with_inputs(shipped(name))
    bare = office.convert(bare_profile, data)
    for result, notice in ((bare, NO_ADD_IN), (recalculate_in_calc(data), "")):
        assert (next(iter(Document(Package(result)).sheets.values())).value(2, 1) or "") == notice
    assert not any(map(named_values(bare).get, ["verdict", "lightest_section", "stud_aisc_why"]))


@pytest.fixture(scope="module")
def bare_profile(tmp_path_factory):
    need_calc()
    return tmp_path_factory.mktemp("bare") / "profile"


def shown_in(data):
    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True, read_only=True)
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "")
    }


@pytest.mark.parametrize("name", [name for name in CALLING if "portable" not in name])
def test_calc_without_the_functions_shows_the_stored_values(name, bare_profile):
    data = (SHIPPED / name).read_bytes()
    assert shown_in(office.convert(bare_profile, data)) == pytest.approx(shown_in(data))


def test_an_input_may_be_linked_to_a_value_of_its_own_sheet():
    data = shipped("connectors.xlsx")
    assert drive(data, e_mid="=IF(gauge=20,50,40)")["stud_aisc"] == drive(data, e_mid=50)["stud_aisc"] > 0


def test_a_users_own_portable_beam_has_its_sizing():
    result, _ = make_portable(Package((SHIPPED / "beam.xlsx").read_bytes()))
    assert named_values(result.package.to_bytes())["lightest_section"].startswith("IPE")
