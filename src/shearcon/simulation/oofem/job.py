"""A specimen as OOFEM's input: explicit dynamics, with masses scaled so that each step takes unit time."""

import hashlib
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from shearcon.simulation import laws
from shearcon.simulation.meshing import bricks as brick
from shearcon.simulation.meshing.bricks import Flags, Floats
from shearcon.simulation.meshing.mesh import Mesh
from shearcon.simulation.oofem.contact import Patch, patches, steel_opposite
from shearcon.simulation.specimen import Specimen

_DAMPING = 0.004  # times the mass, in each step of the coarse mesh
_SETTLING = 0.025  # the damping of an elastic model, which has only to come to rest
_RAMP = 0.3  # the share of the steps over which the flange gathers speed
_MASS_MARGIN = 1.15
_BILINEAR_OPENING = 4.444  # OOFEM's bilinear softening ends at this times G_f/f_t
_CRUSHING_WIDTH = 0.01  # mm: OOFEM's default softening strain, 1e-4, in a brick of 100 mm
_TORN_STRENGTH = 0.02
_NODE_ORDER = [4, 7, 6, 5, 0, 3, 2, 1]
_FREE, _HELD, _PUSHED = range(3)
_RECORDING = 1  # raise it when the worker records something else, so that no older run is reused


class Job(NamedTuple):
    """OOFEM's input, and what the worker needs to know to follow the run."""

    deck: str
    plan: dict[str, Any]

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(f"{_RECORDING} {self.deck}".encode()).hexdigest()[:24]


class _Spring(NamedTuple):
    other: int
    patch: Patch
    friction: float


def build_job(specimen: Specimen, mesh: Mesh) -> Job:
    points, holds, springs = _supports_and_contact(specimen, mesh)
    masses = _masses(specimen, mesh, springs, len(points))
    bars, first_bar_node = mesh.bars, len(points)
    nodes = [
        f"node {n} coords 3 {_row(at)} bc 3 {_row(held)}"
        for n, (at, held) in enumerate(zip(points, holds, strict=True), 1)
    ]
    nodes += [
        f"slavenode {n} coords 3 {_row(at)} doftype 3 2 2 2 "
        f"masterdofman 8 {_row(hosts + 1)} weights 8 {_row(weights)}"
        for n, (at, hosts, weights) in enumerate(
            zip(bars.points, bars.hosts, bars.weights, strict=True), len(nodes) + 1
        )
    ]
    members = [*_bricks(specimen, mesh), *map(_contact, springs)]
    members += [
        _bar(specimen, ends + first_bar_node, area) for ends, area in zip(bars.ends, bars.areas, strict=True)
    ]
    members += [
        (f"lumpedmass nodes 1 {node} dofs 3 1 2 3 components 3 {_row(mass)}", *members[0][1:])
        for node, mass in enumerate(masses[: len(mesh.points)], 1)
    ]
    steps, slips = _pushing(specimen)
    damping = _damping(specimen)
    lines = [
        "oofem.out",
        "Half a push-out specimen, in N and mm",
        f"nldeidynamic nsteps {specimen.model.steps} dumpcoef {damping} deltat 1 reduct 1 nmodules 0",
        "domain 3d",
        "outputmanager",
        f"ndofman {len(nodes)} nelem {len(members)} ncrosssect {len(members)} nmat {len(members)} "
        "nbc 2 nic 0 nltf 2",
        *nodes,
        *(_numbered(element, n, f"crosssect {n} mat {n}") for n, (element, _, _) in enumerate(members, 1)),
        *(_numbered(section, n, f"material {n}") for n, (_, section, _) in enumerate(members, 1)),
        *(_numbered(material, n) for n, (_, _, material) in enumerate(members, 1)),
        f"boundarycondition {_HELD} loadtimefunction 1 prescribedvalue 0",
        f"boundarycondition {_PUSHED} loadtimefunction 2 prescribedvalue -1",
        "constantfunction 1 f(t) 1",
        f"piecewiselinfunction 2 t {len(steps)} {_row(steps)} f(t) {len(steps)} {_row(slips)}",
    ]
    plan = {
        "steps": specimen.model.steps,
        "pushing": [steps.tolist(), slips.tolist()],
        "damping": damping,
        "masses": [float(f"{mass:.6g}") for mass in (masses * (holds == _FREE))[: len(mesh.points)].ravel()],
        "is_steel": mesh.is_steel.tolist(),
        "elastic": specimen.is_elastic,
        "flange": _reaction_terms(mesh, springs, holds[:, 0] == _PUSHED),
        "foot": _reaction_terms(mesh, springs, holds[:, 0] == _HELD),
    }
    return Job("\n".join(lines) + "\n", plan)


def _row(values: Iterable[float]) -> str:
    return " ".join(f"{round(value, 9) + 0:.8g}" for value in values)


def _numbered(record: str, number: int, more: str = "") -> str:
    kind, _, rest = record.partition(" ")
    return " ".join(filter(None, (kind, str(number), rest, more)))


def _supports_and_contact(specimen: Specimen, mesh: Mesh) -> tuple[Floats, brick.Indices, list[_Spring]]:
    """The flange and the floor are rigid: each has a node, after the mesh's, under each that bears on it."""
    slab, model, opposite = specimen.slab, specimen.model, steel_opposite(mesh)
    holds = np.full((len(mesh.points), 3), _FREE)
    holds[mesh.symmetry, 1] = _HELD
    holds[mesh.root] = _PUSHED, _HELD, _HELD
    if slab.foot == "fixed":
        holds[np.unique(mesh.nodes_of(mesh.foot))] = _HELD
    springs = [_Spring(opposite[patch.node], patch, model.friction) for patch in patches(mesh, mesh.socket)]
    rigid = [(patch, model.flange_friction, _PUSHED) for patch in patches(mesh, mesh.soffit)]
    if slab.foot != "fixed":
        friction = slab.foot_friction if slab.foot == "friction" else 0
        rigid += [(patch, friction, _HELD) for patch in patches(mesh, mesh.foot)]
    springs += [_Spring(n, patch, friction) for n, (patch, friction, _) in enumerate(rigid, len(holds))]
    points = np.vstack([mesh.points, mesh.points[[patch.node for patch, _, _ in rigid]]])
    return points, np.vstack([holds, [(along, _HELD, _HELD) for _, _, along in rigid]]), springs


def _masses(specimen: Specimen, mesh: Mesh, springs: list[_Spring], nodes: int) -> Floats:
    """The least mass in each direction of each node that keeps every element stable at a unit step."""
    modulus = np.where(mesh.is_steel, specimen.connector.es, specimen.slab.ec)
    poisson = np.where(mesh.is_steel, laws.STEEL_POISSON, laws.CONCRETE_POISSON)
    stiffness = brick.stiffnesses(mesh.corners, modulus, poisson)
    diagonal = np.einsum("eii->ei", stiffness)
    highest = np.linalg.eigvalsh(stiffness / np.sqrt(diagonal[:, None] * diagonal[:, :, None]))[:, -1:]
    bound = np.zeros((nodes, 3))
    np.add.at(bound, mesh.bricks, (highest * diagonal).reshape(-1, 8, 3))
    for other, patch, friction in springs:
        ways = 1 if friction else np.abs(patch.normal) * np.abs(patch.normal).sum()
        bound[[other, patch.node]] += (
            (2 if other < len(mesh.points) else 1) * laws.CONTACT_STIFFNESS * patch.area * ways
        )
    bars = mesh.bars
    for ends, area in zip(bars.ends, bars.areas, strict=True):
        run = np.abs(np.subtract(*bars.points[ends]))  # along one axis
        axial = 2 * laws.BAR_MODULUS * area * run / (run @ run)
        np.add.at(bound, bars.hosts[ends], bars.weights[ends][..., None] * axial)
    return _MASS_MARGIN * bound / 4


def _damping(specimen: Specimen) -> float:
    """A finer mesh takes more steps over the same motion, so each must damp less, or the drag would grow."""
    return _SETTLING if specimen.is_elastic else round(_DAMPING / max(specimen.model.refinement, 1), 6)


def _pushing(specimen: Specimen) -> tuple[Floats, Floats]:
    """Steps and slips. An elastic model is brought to rest, and then left to settle."""
    time = np.linspace(0, 1, 51)
    if specimen.is_elastic:
        speed = np.sin(np.pi * np.minimum(2 * time, 1)) ** 2
    else:
        speed = np.sin(np.pi / 2 * np.minimum(time / _RAMP, 1)) ** 2
    travel = np.append(0, np.cumsum(speed[1:] + speed[:-1]))
    slips = np.pad(specimen.model.slip * travel / travel[-1], 1, mode="edge")
    return np.concatenate([[-1], time, [2]]).round(6) * specimen.model.steps, slips.round(9)


def _elastic(modulus: float, poisson: float) -> str:
    # The nodes hold all the mass. OOFEM divides by a density of zero, and shortens its step for a small one.
    return f"d -1e-12 E {modulus:.6g} n {poisson} talpha 0"


def _bricks(specimen: Specimen, mesh: Mesh) -> Iterable[tuple[str, str, str]]:
    """Yielding steel and crushing concrete would lock a plain brick, so they have the B-bar one."""
    kind, steel = "lspace" if specimen.is_elastic else "lspacebb", _steel(specimen)
    sizes = np.cbrt(brick.volumes(mesh.corners))
    for nodes, is_steel, size in zip(mesh.bricks[:, _NODE_ORDER], mesh.is_steel, sizes, strict=True):
        yield (
            f"{kind} nodes 8 {_row(nodes + 1)}",
            "simplecs",
            steel if is_steel else _concrete(specimen, size),
        )


def _steel(specimen: Specimen) -> str:
    steel = specimen.connector
    elastic = _elastic(steel.es, laws.STEEL_POISSON)
    if specimen.is_elastic:
        return f"isole {elastic}"
    table = laws.hardening(steel).tolist()
    strongest = table[-1][0]
    if steel.fracture:
        table += [[strongest, steel.fracture], [_TORN_STRENGTH * strongest, steel.fracture + laws.TEARING]]
    stresses, strains = np.transpose([*table, [table[-1][0], 1000]])
    points = len(strains)
    return f"misesmat {elastic} htype 1 h_eps {points} {_row(strains)} h(eps) {points} {_row(stresses)}"


def _concrete(specimen: Specimen, size: float) -> str:
    """CDPM2. Cracking and crushing each take the same energy for their area in a brick of any size."""
    slab = specimen.slab
    elastic = _elastic(slab.ec, laws.CONCRETE_POISSON)
    if specimen.is_elastic:
        return f"isole {elastic}"
    return (
        f"con2dpm {elastic} fc {slab.fc:.6g} ft {slab.ft:.6g} wf {_BILINEAR_OPENING * slab.gf / slab.ft:.6g} "
        f"hp 0.01 helem {size:.4g} efc {_CRUSHING_WIDTH / size:.4g} yieldtol 1e-4"
    )


def _contact(spring: _Spring) -> tuple[str, str, str]:
    other, patch, friction = spring
    stiffness = laws.CONTACT_STIFFNESS * patch.area
    return (
        f"interface1d nodes 2 {other + 1} {patch.node + 1} normal 3 {_row(patch.normal)}",
        "interfacecs",
        f"intmatcoulombcontact kn {stiffness:.6g} frictcoeff {friction:g} stiffcoeff 0",
    )


def _bar(specimen: Specimen, ends: brick.Indices, area: float) -> tuple[str, str, str]:
    elastic = _elastic(laws.BAR_MODULUS, laws.STEEL_POISSON)
    material = (
        f"isole {elastic}" if specimen.is_elastic else f"misesmat {elastic} sig0 {specimen.bars.fy:.6g}"
    )
    return f"truss3d nodes 2 {_row(ends + 1)}", f"simplecs area {area:.6g}", material


def _reaction_terms(mesh: Mesh, springs: list[_Spring], is_support: Flags) -> list[tuple[int, list[float]]]:
    """Each element on the support, and the share of each of its nodes' x forces that the support takes."""
    bars = mesh.bars
    shares = [
        *is_support[mesh.bricks[:, _NODE_ORDER]],
        *(is_support[[spring.other, spring.patch.node]] for spring in springs),
        *(is_support[bars.hosts] * bars.weights).sum(axis=1)[bars.ends],
    ]
    return [(element, own.astype(float).tolist()) for element, own in enumerate(shares, 1) if own.any()]
