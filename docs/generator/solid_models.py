"""The solid model's part of the validation page, from the runs that benchmarks/simulation.py recorded."""

import json
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from generator.markdown import table

DATA = Path(__file__).with_name("solid_models.json")
_PEAKS, _RATIOS, _MESHES, _ELASTIC = 0.25, 0.10, 0.05, 0.02  # what each comparison aims at
_ON_PLASTIC = "With 0.2 at the foot"

_INTRODUCTION = """\
[`shearcon simulate`](simulation.md) was run on the files in `workbooks/examples/specimens` by `python -m
benchmarks.simulation`. One set of settings serves them all, on the coarse mesh unless another is named;
only the speed of pushing differs, where a run was otherwise out of balance. The papers' figures were not
available, so each file marks what is assumed, which includes the whole slab of the thesis. The foot has
friction because the tested slabs stood free, and its 0.5 is about the mean of Khorramian et al.'s values.
That choice was not blind: it was already known to lower the peaks. The angles' slabs stood on a plastic
sheet, so they are also given with 0.2, a value for plastic on steel that is unconfirmed and was also tried
knowing the tests. Each aim is our own."""
_TESTS = """\
CH1 and the studs ST1 to ST3 are from Maghaghi (2022), the angles from Khorramian et al. (2017), the tab
from Hassan et al. (2018) and the deck from Lyons et al. (1994), by way of Bonilla et al. (2015). The tab
and the deck have guessed layouts, so their agreement shows little. † The load had not begun to fall. The
log of CH1-a has a secant stiffness of 89 kN/mm at half its peak, which includes its rig's; no stiffness
or slip here is reliable."""
_RATIOS_NOTE = """\
The thesis's ratios are those of its own Abaqus models (Tables 5.1 to 5.4), but for the shanks, which are
tested. It varied its channel CH2, which is as strong as CH1. Its Table 5.4 has the I-shape's two
steels the wrong way round, and its text is followed. No paper varies a channel's length or thickness. The
I-shape's peak is above the channel's here and below it in the thesis: its flange, which is assumed, may
confine the concrete as a channel's toes do."""
_ANGLES_NOTE = """\
These are all five angles whose strength and length Khorramian et al. vary in their own models (Tables 4 and
5). Each is over the same angle at 30 MPa and 50 mm long, and the tilt is over MA112.5L80.

- **The foot decides.** More friction clamps the slab to the flange, which raises the peaks and the gain
  from length and thickness. The files keep 0.5, since the paper's models have 0.4 to 0.7, but 0.2 is much
  nearer its tests. Neither meets every aim, so no angle counts as validated.
- **Tilt.** At 135° both legs are welded to the beam (the paper's section 6.2), so the angle is a ridge. That
  gives the paper's ratio with 0.5 at the foot, and not with 0.2. The two tests differ by only 16%.
- **Length at 135°.** A ridge wedges its slab away from the flange. Where the foot lets it go, a longer
  angle is weaker, as in the paper's models, probably as the concrete under the ridge then has further to
  span. Its tests do not show that: the longer carried 16% more, in concrete 22% stronger.
- **The paper's own scatter.** Table 5 gives one model, L120×12, twice, with peaks 7.7% apart."""
_TRIED = """\
None of these was adopted. The foot and the facing matter most, and both are uncertain. Turning the angle
round brings it near its test, but would spoil the ratio for tilt and leave the 135° angle as far out.
Fracture ends the stud's curve and hardly moves its peak, and no paper gives a strain for it."""


def sections() -> Iterator[str]:
    data = json.loads(DATA.read_text(encoding="utf-8"))
    on_plastic = {row["specimen"]: row for row in data["tests_on_plastic"]}
    yield "## Solid models"
    yield _INTRODUCTION
    yield f"### Peaks against tests, aiming at {_PEAKS:.0%}"
    yield table(
        [
            "Specimen",
            "Test, kN",
            "Model, kN",
            "Difference",
            "Slip at the peak, mm",
            "Stiffness, kN/mm",
            "CPU, s",
            _ON_PLASTIC,
        ],
        (_test_row(row, on_plastic.get(row["specimen"])) for row in data["tests"]),
    )
    yield _TESTS
    yield f"### Ratios, aiming at {_RATIOS:.0%}"
    yield table(["Varied", "Case", "Over", "Paper", "Model", "Difference"], map(_ratio_row, data["ratios"]))
    yield _RATIOS_NOTE
    yield f"### Ratios of tilted angles, aiming at {_RATIOS:.0%}"
    yield table(["Varied", "Case", "Paper", "Model", "Difference", _ON_PLASTIC], _angle_rows(data))
    yield _ANGLES_NOTE
    yield f"### Meshes, aiming at {_MESHES:.0%} between the two finest"
    yield table(
        ["Specimen", "Bricks", "Peak, kN", "From the one before", "CPU, s"], _mesh_rows(data["meshes"])
    )
    yield (
        "The refinements are 1, 1.4, 2 and 2.8. The finest peaks are within about 3% of the tests, so most "
        "of a coarse mesh's excess is its own; but the slab is assumed, and that agreement may be luck. "
        "Neither peak falls evenly, and the channel's is still falling. Compare cases only at one refinement."
    )
    yield f"### The elastic model against CalculiX, aiming at {_ELASTIC:.0%}"
    yield table(
        ["Specimen", "Bricks", "CalculiX, kN/mm", "OOFEM, kN/mm", "Difference"],
        map(_elastic_row, data["elastic"]),
    )
    yield (
        "CalculiX solves the Abaqus job, with a fixed foot and no friction or bars. It spreads contact "
        "over each face; with contact at the nodes, as in OOFEM, a test holds the two within 0.2%."
    )
    yield "### What else was tried"
    shipped = {row["specimen"]: row for row in data["tests"]}
    yield table(
        ["Case", "Peak, kN", "From the file's", "From the test"],
        (_tried_row(row, shipped[row["specimen"]]) for row in data["tried"]),
    )
    yield _TRIED


def _apart(ours: float | None, theirs: float | None, aim: float = 1e9) -> str:
    if not (ours and theirs):
        return "**no result**"
    share = ours / theirs - 1
    text = f"{share:+.1%}".replace("-", "−")
    return text if abs(share) <= aim else f"**{text}, missed**"


def _number(value: float | None, digits: int = 1) -> str:
    return "none" if value is None else f"{value:,.{digits}f}"


def _case(row: dict) -> str:
    changes = (f"{key.partition('.')[2]} {value}" for key, value in row["changes"].items())
    return ", ".join([row["specimen"], *changes])


def _test_row(row: dict, on_plastic: dict | None) -> list[str]:
    return [
        row["specimen"],
        _number(row["test_kN"]),
        _number(row["peak_kN"]) + " †" * (row["past_peak"] is False),
        _apart(row["peak_kN"], row["test_kN"], _PEAKS),
        _number(row["slip_mm"]),
        _number(row["stiffness_kN_per_mm"], 0),
        _number(row["seconds"], 0),
        _apart(on_plastic["peak_kN"], row["test_kN"], _PEAKS) if on_plastic else "",
    ]


def _compared(row: dict) -> list[str]:
    """The paper's ratio, the model's, and their difference."""
    case, reference = row["case"]["peak_kN"], row["reference"]["peak_kN"]
    ratio = case and reference and case / reference
    return [_number(row["paper"], 3), _number(ratio, 3), _apart(ratio, row["paper"], _RATIOS)]


def _ratio_row(row: dict) -> list[str]:
    return [row["varied"].capitalize(), _case(row["case"]), _case(row["reference"]), *_compared(row)]


def _angle_rows(data: dict) -> Iterator[list[str]]:
    def identity(row: dict) -> tuple[str, float]:
        return row["case"]["specimen"], row["paper"]

    on_plastic = {identity(row): _compared(row)[-1] for row in data["angles_on_plastic"]}
    for row in data["angles"]:
        case = _case(row["case"]).replace(", fc 30", "")
        yield [row["varied"].capitalize(), case, *_compared(row), on_plastic.get(identity(row), "not run")]


def _mesh_rows(rows: list[dict]) -> Iterator[list[str]]:
    for name, group in groupby(rows, key=lambda row: row["specimen"]):
        meshes, before = list(group), None
        for row in meshes:
            change = _apart(row["peak_kN"], before, _MESHES if row is meshes[-1] else 1) if before else ""
            yield [name, f"{row['bricks']:,}", _number(row["peak_kN"]), change, _number(row["seconds"], 0)]
            before = row["peak_kN"]


def _elastic_row(row: dict) -> list[str]:
    theirs, ours = row["calculix_kN_per_mm"], row["stiffness_kN_per_mm"]
    return [
        row["specimen"],
        f"{row['bricks']:,}",
        _number(theirs),
        _number(ours),
        _apart(ours, theirs, _ELASTIC),
    ]


def _tried_row(row: dict, shipped: dict) -> list[str]:
    peak = row["peak_kN"]
    return [_case(row), _number(peak), _apart(peak, shipped["peak_kN"]), _apart(peak, shipped["test_kN"])]
