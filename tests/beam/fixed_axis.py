"""A second program: cubic elements about one fixed axis, with the section as a set of fibres.

It needs no shear centre, Wagner constant or rule for a step. A fibre at (x, y) moves along z by
w − x u′ − y v′ + ω φ′, where ω = x y for level flanges on a web at x = 0. Every restraint is a
spring, and all that is distributed is lumped at the Gauss points.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy.linalg import eigh

import torab
from torab import At, Brace, Force, Offset, Sheeting

from .bare_members import LENGTH, E, G

COUNT, FLANGE, WEB = 24, 0.5, 0.3
STEP, SIZE = LENGTH / COUNT, 8 * COUNT + 7
_XI, _WEIGHTS = legendre.leggauss(4)
GAUSS = ((np.arange(COUNT)[:, None] + (1 + _XI) / 2) * STEP).ravel()
WEIGHTS = np.tile(_WEIGHTS, COUNT) * STEP / 2
_HERMITE = [[1, 0, -3, 2], [0, STEP, -2 * STEP, STEP], [0, 0, 3, -2], [0, 0, -STEP, STEP]]
_FIELDS = [(_HERMITE, np.array([0, 1, 8, 9]) + first) for first in (0, 2, 4)]
_FIELDS += [([[1, -1, 0], [0, 1, -1], [0, 1, 0]], [6, 7, 14])]
_HELD = ("twist", "warping", "lateral", "rotation y", "vertical", "rotation x")
_RIGID = dict(zip(_HELD, (1e12, 1e15, 1e10, 1e13, 1e10, 1e13), strict=True))


class Plates(NamedTuple):
    """The top flange is at y = 0. Each flange is given by the x of its two tips."""

    depth: float
    top: tuple[float, float]
    bottom: tuple[float, float]

    @property
    def section(self):
        levels = ((self.top, 0), (self.bottom, -self.depth))
        xy = [(x, y) for tips, y in levels for x in (tips[0], 0, tips[1])]
        ends = [(0, 1), (1, 2), (3, 4), (4, 5), (1, 4)]
        return torab.Section.from_arrays(xy, ends, [FLANGE] * 4 + [WEB])

    @property
    def fibres(self):
        """Rows of x, y, area and thickness. Two to a plate integrate a cubic exactly."""
        low = -self.depth
        walls = [(*self.top, 0, 0, FLANGE), (*self.bottom, low, low, FLANGE), (0, 0, 0, low, WEB)]
        return np.transpose(
            [
                (a + (b - a) * s, c + (d - c) * s, t * np.hypot(b - a, d - c) / 2, t)
                for a, b, c, d, t in walls
                for s in (0.5 - 12**-0.5, 0.5 + 12**-0.5)
            ]
        )


def fields(z):
    """u, v, φ and w, each at [derivative, point, unknown]."""
    element = np.minimum(z // STEP, COUNT - 1).astype(int)
    rows = np.zeros((4, 3, len(z), SIZE))
    for field, (shapes, columns) in enumerate(_FIELDS):
        for order in range(3):
            own = polynomial.polyder(np.transpose(shapes), order, 1 / STEP)
            values = polynomial.polyval(z / STEP - element, own).T
            rows[field, order, np.arange(len(z))[:, None], 8 * element[:, None] + columns] = values
    return rows


def _pair(a, b, weight):
    """The matrix of the energy Σ weight · a · b."""
    half = (a * weight[:, None]).T @ b
    return half + half.T


class Cuts:
    """The sections at some z. `plates` names them, with the default one under "a"."""

    def __init__(self, plates, segments, z):
        self.z, (self.u, self.v, self.phi, self.w) = z, fields(z)
        own = np.repeat(plates["a"].fibres[:, None], len(z), axis=1)
        self.depth, self.deepening = np.full(len(z), float(plates["a"].depth)), np.zeros(len(z))
        self.rise = np.zeros(own.shape[1:])
        for each in segments:
            a, b = plates[each.section], plates[each.end_section or each.section]
            inside = (z >= each.z1) & ((z < each.z2) | (each.z2 == LENGTH))
            rate, s = (b.fibres - a.fibres) / (each.z2 - each.z1), z[inside] - each.z1
            own[:, inside] = a.fibres[:, None] + rate[:, None] * s[:, None]
            self.rise[inside] = rate[1]
            self.deepening[inside] = (b.depth - a.depth) / (each.z2 - each.z1)
            self.depth[inside] = a.depth + self.deepening[inside] * s
        self.x, self.y, self.area, self.t = own
        plane = np.stack([1 + 0 * self.x, self.x, self.y], axis=1)
        weighted = plane * self.area[:, None]
        fit = np.linalg.solve(
            weighted @ plane.swapaxes(1, 2), weighted @ (own[0] * own[1])[..., None]
        )
        self.xs, self.ys = -fit[:, 2, 0], fit[:, 1, 0]
        # At a step, the planes of the two sections meet midway between their centroids.
        middle = np.mean([np.average(p.fibres[0], weights=p.fibres[2]) for p in plates.values()])
        self.datum = -self.ys * middle

    def mean(self, values):
        return np.average(values, axis=1, weights=self.area)

    def point(self, place):
        """x, y and dy/dz. The last is for a face or a fixed point."""
        if isinstance(place, At):
            return place.x + 0 * self.z, place.y + 0 * self.z, 0 * self.z
        place = place or Offset(0, 0)
        if place.ey == "bottom":
            return self.xs + place.ex, -self.depth - FLANGE / 2, -self.deepening
        y = FLANGE / 2 + 0 * self.z if place.ey == "top" else self.ys + place.ey
        return self.xs + place.ex, y, 0 * self.z

    def motion(self, name, place):
        """Its rows, and its second-order part as the sum of factor · a · b."""
        u, v, phi, w = self.u, self.v, self.phi, self.w
        x, y, rise = (each[:, None] for each in self.point(place))
        if name == "z":
            omega = x * y
            if not place:
                x, y, omega = (self.mean(e)[:, None] for e in (self.x, self.y, self.x * self.y))
            row = w[0] - x * u[1] - y * v[1] + (omega + self.datum[:, None]) * phi[1]
            return row, (y * u[1] - x * v[1], phi[0])
        if name in ("x", "lateral"):
            return u[0] - y * phi[0], (-x / 2 * phi[0], phi[0])
        if name in ("y", "vertical"):
            return v[0] + x * phi[0], (-y / 2 * phi[0], phi[0])
        rows = {
            "twist": phi[0],
            "warping": phi[1],
            "rotation y": u[1] - y * phi[1],
            "rotation x": v[1] + x * phi[1],
            "sheeting": u[1] - y * phi[1] - rise * phi[0],
        }
        return rows[name], (0 * phi[0], phi[0])


class FixedAxis:
    """Takes forces and line loads. Each must start and end on a node, as must all else."""

    def __init__(self, plates, beam, loads):
        self._plates, self._beam = plates, beam
        self._gauss = at = self.cuts(GAUSS)
        omega = at.x * at.y + at.datum[:, None]
        strains = np.stack([at.w[1], at.u[2], at.v[2], at.phi[2], at.phi[1]], axis=1)
        shares = np.stack([1 + 0 * omega, -at.x, -at.y, omega, 2 * at.x * at.rise], axis=1)
        rigidity = E * (shares * at.area[:, None]) @ shares.swapaxes(1, 2)
        rigidity[:, 4, 4] += G * (at.area * at.t**2).sum(axis=1) / 3
        stresses = (rigidity * WEIGHTS[:, None, None]) @ strains
        self.elastic = strains.reshape(-1, SIZE).T @ stresses.reshape(-1, SIZE)
        self._springs = list(self._restraints())
        for rows, _, stiffness in self._springs:
            self.elastic += _pair(rows, rows, stiffness / 2)
        pushes = list(map(self._load, loads))
        self.load = sum(force @ rows for rows, _, force in pushes)
        self.first = np.linalg.solve(self.elastic, self.load)

        pushes += [(rows, pair, -k * (rows @ self.first)) for rows, pair, k in self._springs]
        self.geometric = sum(_pair(*pair, -force) for _, pair, force in pushes)
        forces = E * np.einsum("ps,psf->pf", strains @ self.first, shares) * at.area
        n, on_x, on_y, polar = (
            (forces * arm).sum(axis=1) * WEIGHTS for arm in (1, at.x, at.y, at.x**2 + at.y**2)
        )
        self.geometric += _pair(at.u[1], at.u[1], n / 2) + _pair(at.v[1], at.v[1], n / 2)
        self.geometric += _pair(at.u[2], at.phi[0], on_y) - _pair(at.v[2], at.phi[0], on_x)
        self.geometric += _pair(at.phi[1], at.phi[1], polar / 2)

    def cuts(self, z):
        return Cuts(self._plates, self._beam.segments, np.array(z, float))

    def _along(self, name, place, start, end, first, last):
        own = (start < GAUSS) & (end > GAUSS)
        rows, (a, b) = self._gauss.motion(name, place)
        amounts = np.interp(GAUSS, [start, end], [first, last]) * WEIGHTS
        return rows[own], (a[own], b[own]), amounts[own]

    def _load(self, load):
        if isinstance(load, Force):
            return *self.cuts([load.z]).motion(load.axis, load.place), np.array([load.value])
        return self._along(load.axis, load.place, load.z1, load.z2, load.w1, load.w2)

    def _restraints(self):
        """The braces, then what each support holds, and last the axial hold at the left end."""
        points = [
            Brace(name, each.z, place=each.place if name in _HELD[2:] else None)
            for each in self._beam.supports
            for name, is_held in zip(_HELD, each.holds(), strict=True)
            if is_held
        ]
        for each in (*self._beam.braces, *points):
            name = "sheeting" if isinstance(each, Sheeting) else each.motion
            start, end = self._beam.extent(each)
            k = each.stiffness or _RIGID[name] / (10 if end > start else 1)
            if end > start:
                yield self._along(name, each.place, start, end, k, k)
            else:
                yield *self.cuts([start]).motion(name, each.place), np.array([k])
        yield *self.cuts([0]).motion("z", None), np.array([1e10])

    @property
    def second(self):
        return np.linalg.solve(self.elastic + self.geometric, self.load)

    def factors(self, count):
        return -1 / eigh(self.geometric, self.elastic, eigvals_only=True)[:count]

    def motions(self, unknowns, z):
        """φ, and u and v of the shear centre."""
        at = self.cuts(z)
        return [at.motion(name, None)[0] @ unknowns for name in ("twist", "x", "y")]

    def forces(self, unknowns):
        """Of each restraint, at each of its points."""
        return [-k * (rows @ unknowns) for rows, _, k in self._springs]
