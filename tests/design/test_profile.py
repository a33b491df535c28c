"""An office's profile, and its own rule for the least degree."""

import pytest
from designs import UK, US, verdict, without, worked
from pytest import approx

import shearcon as sc
from shearcon.design.profile import read_profile
from shearcon.design.schedule import check_beams

# These constants are made up.
RULE = {
    "degree_rule": "office",
    "office_a": 1.2,
    "office_b": 0.04,
    "office_floor": 0.3,
    "office_span": 13,
    "office_rule": "Design note 7",
}
LONG = UK | {"span": 12, "section": "UB 457x191x67", "connectors": 40, "camber": 40}


@pytest.fixture
def profile(tmp_path):
    def read(text):
        (tmp_path / "office.toml").write_text(text, encoding="utf-8")
        return read_profile(tmp_path / "office.toml")

    return read


def test_an_offices_rule_is_used_and_cited():
    assert worked(LONG)["fails"] == {"u_degree"}
    values = worked(LONG | RULE)
    assert (values["eta_min"], values["degree_source"], values["fails"]) == (0.3, "Design note 7", set())
    assert worked(LONG | RULE | {"office_a": 1})["eta_min"] == approx(1 - (1 - 0.04 * 12))
    beyond = worked(LONG | RULE | {"office_span": 11})
    assert (beyond["eta_min"], beyond["degree_source"][:16]) == (approx(0.61), "The general rule")
    assert "office_rule is missing" in verdict(LONG | without(RULE, "office_rule")).reason


def test_the_further_factor_on_studs_in_deck():
    factors = {"deck_factor": 0.9, "deck_factor_pairs": 0.7, "connectors": 44}
    plain, reduced = worked(LONG | {"connectors": 44}), worked(LONG | factors)
    assert [reduced[key] / plain[key] for key in ("P_Rd", "P_Rd_paired")] == approx([0.9, 0.7])


def test_the_example_gives_each_code_its_own_values(examples):
    office = read_profile(examples / "office.toml")
    bare = without(UK, "xi", "stud_d", "stud_fu", "connector_h", "hp", "b_0", "rib_pitch", "deck_t")
    own = bare | {"deck": "house60", "section": "pg 600", "camber": 0, "eta_w": 1.1}
    (en, en_verdict), (us, us_verdict) = check_beams([own, US], office)
    assert (en_verdict.verdict, us_verdict.verdict) == ("OK", "OK")
    assert [en.values[key] for key in ("xi", "eta_w", "b_0", "deck_t")] == [0.925, 1.1, 145, 0.9]
    assert (en.section, sc.section_area(en.values["section"])) == ("PG 600", approx(11_700))
    assert (us.values["method"], us.values["stud_d"]) == ("ASD", 0.75)


def test_what_a_beam_names_is_not_overruled_by_the_profiles_numbers(profile):
    office = profile("hp = 80\ntransverse_bars = 393\necm = 35000\nedge = 0.3")
    beam = without(UK, "hp", "transverse_bars") | {"deck": "ComFlor 60", "mesh": "A193"}
    ((read, outcome),) = check_beams([beam], office)
    assert not {"hp", "transverse_bars", "ecm"} & read.values.keys()
    assert outcome == verdict(beam)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("gama_g = 1.3", "office.toml: 'gama_g' is not an input"),
        ("xi = 0.9\n[EN]\nxi = 1", "xi is given twice"),
        ("decks = 3", "needs a table of its own"),
        ("[decks.A]\nhq = 60", "deck A: "),
        ("[sections.A]\nh = 600", "needs h, b, tf and tw"),
        ("quantity = 3", "belongs to a beam"),
        ("[AISC]\nxi = 0.9", "other code"),
    ],
)
def test_a_bad_profile_says_why(profile, text, reason):
    with pytest.raises(sc.InputError, match=reason):
        profile(text)


def test_a_makers_ductility_goes_with_its_connector_and_overrules_nothing(profile):
    nailed = "XHVB_PRD_2016(95,30,13)"
    office = profile(f'connector = "other"\nresistance = "{nailed}"')
    assert office.read_beam({}).values["slip_capacity"] == 6
    assert "slip_capacity" not in office.read_beam({"resistance": 40}).values
    assert profile("slip_capacity = 4").read_beam({"resistance": nailed}).values["slip_capacity"] == 4
