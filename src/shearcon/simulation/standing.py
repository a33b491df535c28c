"""How far each shape's model has been borne out. The figures are in docs/validation.md."""

from typing import NamedTuple

from shearcon.simulation.specimen import BOTH_TOES, Specimen

SCOPE = (
    "A simulation, never a design resistance: use it for ratios to a tested specimen. Its stiffness and "
    "slips are not those of tests."
)
METHOD = (
    "Half of one connector and its slab, pushed by a rigid flange, solved by OOFEM in explicit steps with "
    "small displacements. The concrete is the damage-plastic model CDPM2, the steel hardens, and contact has "
    "Coulomb friction. The load is the reaction at the slab's foot."
)
_STRENGTHS = (20, 40)
_FRICTIONS = (0.4, 0.6)  # near enough to the one that was compared
_SHAPES = {
    "angle": "an angle's peaks were far above its tests, and its ratios for length and thickness up to a "
    "fifth above a published model's",
    "I": "an I-shape has no test, and its peak was far above a published model's",
    "tab": "the one test of a tab that was compared has a guessed layout",
}


class Standing(NamedTuple):
    validated: bool
    text: str


def standing(specimen: Specimen) -> Standing:
    if doubt := _doubt(specimen):
        return Standing(False, f"Not validated: {doubt}. See docs/validation.md.")
    return Standing(
        True,
        "For this shape the model's peaks were within a quarter of those of a few tests, and its "
        "ratios for concrete strength within a tenth of a published model's. See docs/validation.md.",
    )


def _doubt(specimen: Specimen) -> str | None:
    connector = specimen.connector
    if specimen.is_elastic:
        return "the elastic model agrees with CalculiX, but is much stiffer than any test"
    if specimen.model.refinement < 1:
        return "so coarse a mesh is only for trying a file, as it is much too stiff and strong"
    if specimen.deck.hp:
        return "the deck's sheet is not modelled, and the one test compared has a guessed layout"
    if connector.type == "angle" and connector.tilt == BOTH_TOES:
        return "for an angle on both toes the foot's friction decides the peak, and whether length helps"
    if specimen.slab.foot != "friction" or not _FRICTIONS[0] <= specimen.slab.foot_friction <= _FRICTIONS[1]:
        return "only a foot_friction of 0.5 was compared, and another foot moves the peak by up to a third"
    if not _STRENGTHS[0] <= specimen.slab.fc <= _STRENGTHS[1]:
        return "only concrete of {} to {} MPa has been compared".format(*_STRENGTHS)
    if connector.top_length or connector.opening_length:
        return "no cut or pierced shape has been compared with a test"
    if connector.type == "channel" and connector.facing == "toes":
        return "a channel with its toes towards the foot came out much stronger than the tests"
    return _SHAPES.get(connector.type)
