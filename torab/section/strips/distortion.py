"""The half wavelength of the purely distortional mode (Ádány and Schafer 2008).

It stands in where the signature curve has no distortional minimum (Li and Schafer 2010). The mode
is sought on a model with sharp corners and one strip to a flat, which neither stretches across its
flats nor shears them, and whose warping has no part in common with that of a beam.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space

from torab.core.arrays import Array
from torab.section.folds import runs_of, simplified, turns
from torab.section.strips.matrices import POWERS, StripFields
from torab.section.walls import Walls

_MOST_FLATS = 60


class Sharp(NamedTuple):
    xy: Array
    ends: Array
    thickness: Array
    joints: Array  # the section's joint that is nearest to each node


def _corners(points: Array, thickness: Array, size: float) -> list[tuple[Array, int]]:
    """Each fold of a run, with the wall after it. A small round corner becomes a sharp one."""
    kept = simplified(points, thickness, 0.02)
    plane, bends = points[kept] @ [1, 1j], np.r_[0, np.abs(turns(points[kept])), 0]
    heading, gentle = np.diff(plane), bends < np.radians(30)
    is_chord = gentle[1:] & gentle[:-1] & (np.abs(heading) < 2 * thickness[kept[:-1]] + 0.01 * size)
    is_chord[[0, -1]] = False
    found = [(plane[0], 0)]
    for a, b in pairwise((~is_chord).nonzero()[0].tolist()):
        crossing = (heading[a] / heading[b]).imag / abs(heading[a] / heading[b])
        if b == a + 1 or abs(crossing) < 0.3:  # sharp already, or a hem
            found += [(plane[at], kept[at]) for at in sorted({a + 1, b})]
        else:
            share = ((plane[b] - plane[a]) / heading[b]).imag / (heading[a] / heading[b]).imag
            found.append((plane[a] + share * heading[a], kept[b]))
    found.append((plane[-1], len(points) - 1))
    return [(np.array([point.real, point.imag]), at) for point, at in found]


def sharp_model(walls: Walls) -> Sharp:
    nodes: dict[int, tuple[int, Array]] = {}
    ends, thickness = [], []
    for joints, own in runs_of(walls):
        corners = _corners(walls.xy[joints], walls.thickness[own], walls.size)
        numbers = [nodes.setdefault(joints[at], (len(nodes), xy))[0] for xy, at in corners]
        ends += list(pairwise(numbers))
        thickness += [walls.thickness[own[at]] for _, at in corners[:-1]]
    xy = np.array([point for _, point in nodes.values()])
    return Sharp(xy, np.array(ends), np.array(thickness), np.array(list(nodes)))


def _assembled(model: Sharp, blocks: Array) -> Array:
    places = (4 * model.ends[..., None] + np.arange(4)).reshape(-1, 8)
    total = np.zeros((4 * len(model.xy),) * 2)
    np.add.at(total, (places[:, :, None], places[:, None]), blocks)
    return total


def _distortions(model: Sharp, fields: StripFields, frame: Array) -> Array:
    """Their shapes as columns, with V/k in place of V."""
    count, size = len(model.ends), 4 * len(model.xy)
    places = (4 * model.ends[..., None] + np.arange(4)).reshape(-1, 8)
    rows, is_warping = np.zeros((2, count, size)), np.arange(size) % 4 == 2
    strains = np.array([fields.du[:, 0], (fields.u + fields.dv)[:, 0]])
    np.put_along_axis(rows, np.broadcast_to(places, strains.shape), strains, axis=2)
    allowed = null_space(rows.reshape(-1, size), 1e-9)
    # What moves without warping is local: it takes whatever values bend the frame least.
    local = allowed @ null_space(allowed[is_warping], 1e-9)
    relaxed = np.linalg.pinv(local.T @ frame @ local, 1e-13, hermitian=True) @ local.T @ frame
    shapes = allowed - local @ relaxed @ allowed
    warping = _assembled(model, fields.warping())
    energies, axes = np.linalg.eigh(shapes.T @ warping @ shapes)
    is_kept = energies > 1e-14 * energies.max()
    shapes = shapes @ axes[:, is_kept] / np.sqrt(energies[is_kept])
    # Of the rest, those of a beam bend the frame not at all.
    energies, axes = np.linalg.eigh(shapes.T @ frame @ shapes)
    scale = np.abs(shapes.T) @ np.abs(frame) @ np.abs(shapes)
    return np.asarray(shapes @ axes[:, energies > 1e-13 * scale.max()])


def distortional_length(
    walls: Walls, compression: Array, nu: float, lengths: Array
) -> float | None:
    """Where among `lengths` that mode is lowest. `compression` is at [start or end, wall].

    None where the section has no such mode, or so many folds that it is a shell.
    """
    model = sharp_model(walls)
    if not 4 <= len(model.ends) <= _MOST_FLATS:
        return None
    model = model._replace(xy=model.xy / walls.size, thickness=model.thickness / walls.size)
    fields = StripFields(model.xy, model.ends, model.thickness)
    shapes = _distortions(model, fields, _assembled(model, fields.frame()))
    if not shapes.shape[1]:
        return None
    at_joints = np.zeros(len(walls.xy))
    at_joints[walls.ends.T] = compression
    geometric = _assembled(model, fields.geometric(at_joints[model.joints][model.ends]))
    elastic = np.array([_assembled(model, each) for each in fields.elastic(1.0, nu)])
    k = np.pi * walls.size / lengths
    basis = shapes * np.where(np.arange(len(shapes)) % 4 == 2, k[:, None], 1.0)[..., None]
    across = basis.transpose(0, 2, 1)
    stiff = across @ np.tensordot(k[:, None] ** (POWERS - 2.0), elastic, 1) @ basis
    root = np.linalg.inv(np.linalg.cholesky(stiff))
    inverse = np.linalg.eigvalsh(root @ across @ geometric @ basis @ root.transpose(0, 2, 1))[:, -1]
    best = int(inverse.argmax())
    if inverse[best] <= 0 or best in (0, len(lengths) - 1):
        return None
    before, here, after = inverse[best - 1 : best + 2]
    shift = (after - before) / (2 * (2 * here - before - after))
    return float(lengths[best] * (lengths[1] / lengths[0]) ** shift)
