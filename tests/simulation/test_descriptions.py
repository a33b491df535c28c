"""Reading a specimen's file."""

import re
import tomllib
from pathlib import Path

import pytest
from specimens import FOLDER, NAMES, SMALL, specimen

from shearcon import InputError
from shearcon.simulation.description import describe, describe_file
from shearcon.simulation.keys import KEYS
from shearcon.simulation.solving import MOST_SOLVED_BRICKS
from shearcon.simulation.standing import standing
from shearcon.simulation.study import build_models, model_warnings


def described(**changes):
    tables = tomllib.loads(SMALL)
    for table, values in changes.items():
        tables[table] = tables.get(table, {}) | values if isinstance(values, dict) else values
    return describe(tables)


def test_units_grades_and_sections():
    made = described(connector={"length": "3 in"}, slab={"fc": "C30/37", "width": "0,5 m"}).specimen()
    assert (made.connector.length, made.slab.width, made.slab.fc) == pytest.approx((76.2, 500, 30))
    assert (made.connector.h, made.connector.tw, made.connector.tf, made.connector.fu) == (100, 6, 8.5, 430)
    assert made.slab.ec == pytest.approx(22000 * 3**0.3)


def test_bare_numbers_may_be_in_us_units():
    stud = {"type": "stud", "d": 0.75, "h": 4, "fy": 51, "fu": 65}
    slab = {"thickness": 6, "width": 24, "below": 12, "above": 12, "fc": 4}
    made = describe({"units": "US", "connector": stud, "slab": slab, "bars": {"d": 0.5}}).specimen()
    assert (made.connector.d, made.slab.fc) == pytest.approx((19.05, 27.579), rel=1e-4)
    assert (made.bars.cover, made.bars.fy, made.model.slip) == (30, 500, 8)


def test_given_properties_follow_a_swept_strength():
    slab = specimen("CH1", slab_fc=2 * 31.9).slab
    assert (slab.ec, slab.ft) == pytest.approx((32462 * 2**0.3, 3.01 * 2 ** (2 / 3)))


def test_a_sweep_takes_either_form_of_key_and_does_not_repeat_the_reference():
    sweep = {"slab": {"fc": [20, "C30/37", 20]}, "connector.section": ["UPN 120"], "slab.foot": "sliding"}
    models = build_models(described(sweep=sweep))
    assert [model.value for model in models] == [None, 20, "UPN 120", "sliding"]
    assert models[2].specimen.connector.h == 120


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"connector": {"lenght": 75}}, "did you mean connector.length"),
        ({"connector": {"d": 19}}, 'connector.d is not for type "channel"'),
        ({"connector": {"type": "tab"}}, 'is not for type "tab"'),
        ({"connector": {"length": 0.075}}, "connector.length = 0.075 mm"),
        ({"connector": {"section": "IPE 100"}}, "not a known name"),
        ({"connector": {"fu": 200}}, "cannot be below"),
        ({"connector": {"opening_length": 30}}, "give connector.opening_from"),
        ({"connector": {"length": [50, 75]}}, "a list belongs in [sweep]"),
        ({"slab": {"thickness": 100}}, "slab.thickness is too small"),
        ({"slab": {"width": 80}}, "slab.width is too small"),
        ({"deck": {"hp": 50, "bottom": 100, "top": 150, "pitch": 300}}, "only a stud"),
        ({"bars": {"d": None}}, "needs bars.d"),
        ({"assumed": ["slab.depth"]}, "is not a key of the model"),
        ({"model": {"refinement": 4}}, "bricks, and the limit is 20,000"),
        ({"model": {"refinement": 1e6}, "extrapolate": True}, "the limit is 8"),
        ({"sweep": {"connector.length": [100, 500]}}, "sweep.connector.length = 500 mm: slab.width is too"),
        ({"sweep": {"slab.foot_friction": [0.3]}}, "plays no part"),
        ({"sweep": {"slab.fc": []}}, "needs a list"),
        ({"sweep": {"slab.width": list(range(400, 700))}}, "up to 200"),
    ],
)
def test_refusals(changes, why):
    with pytest.raises(InputError, match=re.escape(why)):
        build_models(described(**changes), MOST_SOLVED_BRICKS)


def test_a_tilt_between_one_toe_and_both_is_refused():
    with pytest.raises(InputError, match="135°, on both"):
        specimen("MA112.5L80", connector_tilt=130)


@pytest.mark.parametrize("name", NAMES)
def test_each_shipped_specimen_marks_what_is_assumed(name):
    assert {"slab.below", "bars.cover"} <= describe_file(FOLDER / f"{name}.toml").assumed


def test_only_the_plain_channel_and_stud_are_validated():
    assert [name for name in NAMES if standing(specimen(name)).validated] == ["CH1", "ST1", "ST2", "ST3"]
    assert standing(specimen("CH1", connector_top_length=50)).text.startswith("Not validated")


def test_the_manual_has_every_key():
    manual = (Path(__file__).parents[2] / "docs/simulation.md").read_text(encoding="utf-8")
    assert [key for key in KEYS if f"`{key.rpartition('.')[2]}`" not in manual] == []


@pytest.mark.parametrize(
    "change", [{"slab_foot": "fixed"}, {"slab_foot": "sliding"}, {"slab_foot_friction": 0.3}, {"slab_fc": 75}]
)
def test_another_foot_or_concrete_is_not_validated(change):
    assert not standing(specimen("CH1", **change)).validated


def test_a_studs_collar_and_head_follow_its_diameter():
    whole, half = specimen("ST1").connector, specimen("ST1", connector_d=9.5).connector
    assert (half.collar_d, half.head_d, half.h) == (whole.collar_d / 2, whole.head_d / 2, whole.h)


def test_a_case_with_another_mesh_or_a_borrowed_flange_is_named():
    description = described(sweep={"connector": {"weld": [4], "section": ["UPN 80"]}})
    warnings = " ".join(model_warnings(description, build_models(description)))
    assert "connector.weld = 4 mm: Its mesh is not" in warnings
    assert "the reference's connector.b" in warnings
