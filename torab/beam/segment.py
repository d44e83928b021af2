"""The exact solution of EIw φ⁗ − GJ φ″ = m between two load points.

With GJ = 0 it is the bending equation. Where the section has a cell, the warping amplitude ψ
lags φ′ by Tw/GJs.
"""

import math
from typing import NamedTuple

import numpy as np

from torab.core.arrays import Array

# cosh and its repeated integrals as power series: exact to rounding while λh ≤ 1.
_TERMS = np.arange(10)
_ORDERS = np.arange(6)
_SERIES = np.array([[1 / math.factorial(2 * j + k) for k in range(6)] for j in range(10)])


class Rigidity(NamedTuple):
    gj: float
    eiw: float
    shear_flexibility: float = 0.0  # 1/GJs

    @property
    def kappa(self) -> float:
        return 1 / (1 + self.gj * self.shear_flexibility)

    @property
    def decay(self) -> float:
        """λ; zero where nothing decays, as without warping."""
        return math.sqrt(self.kappa * self.gj / self.eiw) if self.eiw else 0.0

    @property
    def motions(self) -> int:
        """Twist and warping, or twist alone."""
        return 2 if self.eiw else 1

    def scales(self, span: float) -> Array:
        """Natural sizes of the motions and their forces, for a well-scaled system."""
        if not self.eiw:
            return np.array([1.0, self.gj / span])
        reach = span / max(1.0, self.decay * span)
        return np.array([1.0, 1 / reach, self.eiw / reach**3, self.eiw / reach**2])


BENDING = Rigidity(0.0, 1.0)


def segment_state(rigidity: Rigidity, length: Array, s: Array, constants: Array) -> Array:
    """(φ, ψ, T, B, Tw) at distance `s` along segments; (φ, T) where there is no warping.

    `constants` holds the unknowns of each segment, two for each motion, then m and its slope.
    """
    if not rigidity.eiw:
        phi, torque, m, slope = constants
        turn = (torque - (m / 2 + slope * s / 6) * s) * s / rigidity.gj
        return np.array([phi + turn, torque - (m + slope * s / 2) * s])
    is_long = rigidity.decay * length > 1
    count = np.count_nonzero(is_long)
    if count == is_long.size:
        return _decaying(rigidity, length, s, constants)
    state = _from_left_end(rigidity, np.where(is_long, 0.0, s), constants)
    if count:
        return np.where(is_long, _decaying(rigidity, length, s, constants), state)
    return state


def bending_state(s: Array, constants: Array) -> tuple[Array, Array, Array, Array]:
    """The same for `BENDING`, where it is a polynomial: EI v⁗ = w."""
    bent, turned, shear, moment, w, slope = constants
    rise = slope * s
    return (
        bent + s * (turned + s * (moment / 2 + s * (s * (w / 24 + rise / 120) - shear / 6))),
        turned + s * (moment + s * (s * (w / 6 + rise / 24) - shear / 2)),
        shear - s * (w + rise / 2),
        moment + s * (s * (w / 2 + rise / 6) - shear),
    )


def _powers(values: Array, count: int) -> Array:
    if values.size < 100:
        return np.vander(values.ravel(), count, increasing=True).reshape(*values.shape, count)
    powers = np.ones((count, *values.shape))  # row by row is several times quicker
    for power in range(1, count):
        np.multiply(powers[power - 1], values, out=powers[power])
    return np.moveaxis(powers, 0, -1)


def _from_left_end(rigidity: Rigidity, s: Array, constants: Array) -> Array:
    """Unknowns φ, ψ, Tw and B at the left end. Nothing cancels as λ tends to zero."""
    phi, psi, warping, bimoment, m, slope = constants
    decay, kappa = rigidity.decay, rigidity.kappa
    series = _powers((decay * s) ** 2, len(_TERMS)) @ _SERIES if decay else _SERIES[0]
    c = series * _powers(s, len(_ORDERS))
    c0, c1, c2, c3, c4, c5 = (c[..., order] for order in range(6))
    m, slope = kappa * m, kappa * slope
    gain = bimoment * decay**2 * c2 - warping * c1 + m * c2 + slope * c3
    tw = warping * c0 - (bimoment * decay**2 + m) * c1 - slope * c2
    bent = (bimoment * c2 - warping * c3 + m * c4 + slope * c5) / rigidity.eiw
    phi = phi + psi * s + bent - gain * rigidity.shear_flexibility
    psi = psi + (bimoment * c1 - warping * c2 + m * c3 + slope * c4) / rigidity.eiw
    return np.array([phi, psi, rigidity.gj * psi + tw / kappa, bimoment + gain, tw])


def _decaying(rigidity: Rigidity, length: Array, s: Array, constants: Array) -> Array:
    """Unknowns: a twist, T at the left end, and a bimoment that dies away from each end."""
    phi, torque, near, far, m, slope = constants
    decay, kappa, gj = rigidity.decay, rigidity.kappa, rigidity.gj
    near, far = near * np.exp(-decay * s), far * np.exp(decay * (s - length))
    rise, particular = slope * s, kappa / decay**2
    bimoment = near + far - particular * (m + rise)
    tw = decay * (near - far) + particular * slope
    phi = phi + ((torque - (m / 2 + rise / 6) * s) * s + bimoment) / gj
    torque = torque - (m + rise / 2) * s
    return np.array([phi, (torque - tw / kappa) / gj, torque, bimoment, tw])


def twist_rows(rigidity: Rigidity, state: Array, m: Array, slope: Array) -> Array:
    """φ, φ′, φ″, φ‴, B, and the pure and warping torque."""
    gj, eiw, flexibility = rigidity
    if not eiw:
        phi, torque = state
        none = np.zeros_like(phi)
        return np.array([phi, torque / gj, -m / gj, -slope / gj, none, torque, none])
    phi, psi, _, bimoment, tw = state
    squared, kappa = rigidity.decay**2, rigidity.kappa
    dphi = psi + flexibility * tw
    d2phi = bimoment / eiw - flexibility * (squared * bimoment + kappa * m)
    d3phi = -tw / eiw + flexibility * (squared * tw - kappa * slope)
    return np.array([phi, dphi, d2phi, d3phi, bimoment, gj * dphi, tw])
