"""Collapse of square tubes in pure bending (Ayers 1973)."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize.elementwise import find_minimum

from torab.core.arrays import Array, frozen
from torab.core.errors import fault
from torab.inelastic.results import TubeBending, TubeCurve
from torab.model.material import Material

YIELD_STRAIN = 0.005
_POISSON = 0.5


def _gauss(count: int) -> tuple[Array, Array]:
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


class RambergOsgood(NamedTuple):
    e: float
    reference: float  # the stress at which the secant modulus is 0.7 E
    n: float

    @classmethod
    def through(cls, e: float, fy: float, n: float) -> "RambergOsgood":
        """The curve that passes through `fy` at 0.5% strain."""
        plastic = YIELD_STRAIN * e / fy - 1
        if plastic <= 0:
            message = f"FY/E is {fy / e:.3g}, so no stress-strain curve reaches FY at 0.5% strain"
            raise fault(message, "Check the units of E and FY.", "fy")
        if not 2 <= n <= 200:
            raise fault(f"the Ramberg-Osgood exponent is {n:g}", "Give 2 to 200.", "ramberg")
        return cls(e, fy / (7 / 3 * plastic) ** (1 / (n - 1)), n)

    def stress(self, strain: Array) -> Array:
        """For strain that is not negative. Newton's method descends a convex curve from above."""
        target, n = strain * self.e / self.reference, self.n
        ratio = np.minimum(target, (7 / 3 * target) ** (1 / n))
        for _ in range(60):
            plastic = 3 / 7 * ratio ** (n - 1)
            change = (ratio * (1 + plastic) - target) / (1 + n * plastic)
            ratio = ratio - change
            if change.max() < 1e-13:
                stress: Array = ratio * self.reference
                return stress
        raise fault("the stress-strain curve did not converge", "Check RAMBERG.", "ramberg")

    def energy(self, stress: Array) -> Array:
        plastic = 3 * self.n / (7 * (self.n + 1)) * (stress / self.reference) ** (self.n - 1)
        return np.asarray(stress**2 / self.e * (0.5 + plastic))


def _at_peak(curvatures: Array, moments: Array) -> TubeCurve:
    top = int(moments.argmax())
    origin = frozen(np.r_[0.0, moments]), frozen(np.r_[0.0, curvatures])
    return TubeCurve(float(moments[top]), float(curvatures[top]), *origin)


def flange_buckling(width: float, t: float, law: RambergOsgood) -> TubeCurve:
    """The effective section, until its compression flange reaches 0.5% strain."""
    b = width - t
    critical = min(4.8 * (t / b) ** 2, YIELD_STRAIN)

    def effective(k: Array) -> tuple[Array, Array]:
        """Width of the compression flange, and its distance from the neutral axis."""
        be = b * np.minimum(1, 0.3 + 0.7 * critical / (k * b / 2))
        return be, 2 * b * b / (3 * b + be)

    last = np.array(2 * YIELD_STRAIN / b)
    for _ in range(40):  # each pass gains more than a digit
        last = YIELD_STRAIN / effective(last)[1]
    k = last * np.linspace(0, 1, 101)[1:]
    (be, above), (points, weights) = effective(k), _gauss(48)
    moment = np.zeros(len(k))
    for flange, arm in ((be, above), (b, b - above)):
        webs = 2 * arm**2 * (law.stress(np.outer(k * arm, points)) @ (points * weights))
        moment += t * (flange * arm * law.stress(k * arm) + webs)
    return _at_peak(k, moment)


class Distortion:
    """The flanges dish inward by w0 and the webs bow outward, so as to store the least energy."""

    def __init__(self, width: float, t: float, law: RambergOsgood) -> None:
        self.width, self.t, self.law = width, t, law
        (along, along_weights), (across, across_weights) = _gauss(20), _gauss(12)
        self._along, self._z = along[:, None], (across - 0.5) * t
        weights = np.outer(along_weights, across_weights) * t
        self._area = 4 * np.array([weights * width / 2, weights * (width - 2 * t) / 2])

    def _strains(self, dish: Array, k: Array) -> tuple[Array, Array, Array]:
        """Height, transverse bending strain and effective strain, over a quarter of the section."""
        width, t, z = self.width, self.t, self._z
        size, wave = dish[..., None, None] / (1 + 1 / math.pi), math.pi / width

        def slope(u: Array | float) -> Array:
            turned: Array = size * wave * (np.cos(u) + np.sin(2 * u) / math.pi)
            return turned

        u = self._along * math.pi / 2
        w = size * (np.sin(u) + (1 - np.cos(2 * u)) / (2 * math.pi))
        bend = size * wave**2 * (2 * np.cos(2 * u) / math.pi - np.sin(u))
        corner = slope(wave * t / 2)
        radius = (width - t) / (2 * corner)
        flange = radius * np.sin(corner) - w + z * np.cos(slope(u))
        web = (radius + z) * np.sin(self._along * (width - 2 * t) / 2 / radius)
        y = np.stack([flange, web], axis=-3)
        transverse = np.stack([z * bend, z / radius + 0 * u], axis=-3)
        lengthwise = k[..., None, None, None] * y
        return y, transverse, np.sqrt(lengthwise**2 + transverse**2 / (1 - _POISSON**2))

    def energy(self, dish: Array, k: Array) -> Array:
        strain = self._strains(*np.broadcast_arrays(dish, k))[2]
        total: Array = (self.law.energy(self.law.stress(strain)) * self._area).sum(
            axis=(-3, -2, -1)
        )
        return total

    def dish(self, k: Array) -> Array:
        """The first minimum of the energy; NaN where the section has flattened without one."""
        trials = np.geomspace(1e-7, 0.45, 24) * self.width
        rising = np.diff(self.energy(trials, k[:, None]), axis=1) > 0
        at = rising.argmax(axis=1)
        dish = np.where(rising.any(axis=1), trials[at], np.nan)
        inner = at > 0
        if inner.any():
            bracket = tuple(trials[at[inner] + step] for step in (-1, 0, 1))
            found = find_minimum(self.energy, bracket, args=(k[inner],), tolerances={"xrtol": 1e-6})
            dish[inner] = np.where(found.success, found.x, np.nan)
        return dish

    def moment(self, k: Array) -> Array:
        """At each curvature up to the first that has no equilibrium."""
        dish = self.dish(k)
        count = int(np.isfinite(dish).cumprod().sum())
        if not count:
            return np.zeros(0)
        y, transverse, strain = self._strains(dish[:count], k[:count])
        pull = k[:count, None, None, None] * y + _POISSON * transverse / (1 - _POISSON**2)
        moment: Array = (self.law.stress(strain) / strain * pull * y * self._area).sum(
            axis=(1, 2, 3)
        )
        return moment

    def curve(self) -> TubeCurve:
        unit = self.t / self.width**2
        for reach in (1.5, 3, 6):
            k = unit * reach * np.linspace(0, 1, 41)[1:] ** 1.5
            moments = self.moment(k)
            top = int(moments.argmax()) if len(moments) else 0
            if 0 < top < len(moments) - 1:
                fine = np.linspace(k[top - 1], k[top + 1], 18)[1:-1]
                extra = self.moment(fine)
                k, moments = np.r_[k[: len(moments)], fine[: len(extra)]], np.r_[moments, extra]
                return _at_peak(np.sort(k), moments[k.argsort()])
        raise fault(
            "the distortion theory finds no peak moment for this tube",
            "It suits a thin wall and a sharp yield. Check the thickness and RAMBERG.",
            "tube",
        )


def tube_bending(width: float, t: float, material: Material) -> TubeBending:
    assert material.fy and material.ramberg
    law = RambergOsgood.through(material.e, material.fy, material.ramberg)
    yield_moment = material.fy * (width**4 - (width - 2 * t) ** 4) / (6 * width)
    return TubeBending(
        width,
        t,
        flange_buckling(width, t, law),
        Distortion(width, t, law).curve(),
        yield_moment,
        empirical_moment=1.15 * yield_moment,
        empirical_curvature=3 / 8 * t / width**2,
        governs="buckling" if width / t > 25 else "distortion",
    )
