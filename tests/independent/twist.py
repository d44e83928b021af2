"""Twist by transfer matrices in 60 digits, and by Das's finite differences."""

import mpmath
import numpy as np

PHI, PSI, BIMOMENT, TORQUE, ONE, Z = range(6)


class Beam:
    """`joints` has the kind of each z; `torques` its point torques; `spread` is z1, z2, m1, m2.

    φ′ = (T + G Js ψ)/(G J + G Js), ψ′ = B/(E Iw), B′ = G J φ′ − T and T′ = −m.
    """

    def __init__(self, gj, eiw, joints, torques=None, spread=(), gjs=1e25):
        self.gj, self._eiw, self._gjs, self._spread = float(gj), float(eiw), float(gjs), spread
        torques = torques or {}
        self._z = sorted({*joints, *torques, *(z for row in spread for z in row[:2])})
        held = {"fixed": (PHI, PSI), "pinned": (PHI,)}
        with mpmath.workdps(60):
            # The unknowns are φ and ψ at the left end, and each reaction.
            count = 2 + sum(len(held.get(kind, ())) for kind in joints.values())
            state, rows, self._starts = mpmath.zeros(6, count + 1), [], []
            state[PHI, 0] = state[PSI, 1] = state[ONE, count] = 1
            for z, onward in zip(self._z, [*self._z[1:], self._z[-1]], strict=True):
                for motion in held.get(joints.get(z), ()):
                    state[TORQUE - motion, 2 + len(rows)] = 1
                    rows.append(state[motion, :])
                state[TORQUE, count] -= torques.get(z, 0)
                self._starts.append(state.copy())
                state = mpmath.expm(self._slopes(z) * float(onward - z)) * state
            system = mpmath.matrix(
                [list(row) for row in (*rows, state[BIMOMENT, :], state[TORQUE, :])]
            )
            self._found = mpmath.matrix([*mpmath.lu_solve(system[:, :count], -system[:, count]), 1])

    def _slopes(self, z):
        slopes, gjs = mpmath.zeros(6), mpmath.mpf(self._gjs)
        slopes[PHI, PSI], slopes[PHI, TORQUE] = gjs / (self.gj + gjs), 1 / (self.gj + gjs)
        slopes[PSI, BIMOMENT] = 1 / mpmath.mpf(self._eiw)
        slopes[BIMOMENT, :] = self.gj * slopes[PHI, :]
        slopes[BIMOMENT, TORQUE] -= 1
        slopes[Z, ONE] = 1  # z is counted from the left end, which is at zero
        for z1, z2, m1, m2 in (row for row in self._spread if row[0] <= z < row[1]):
            slopes[TORQUE, Z] -= (rate := mpmath.mpf(m2 - m1) / (z2 - z1))
            slopes[TORQUE, ONE] -= m1 - rate * z1
        return slopes

    def _walk(self, segment, step, count):
        with mpmath.workdps(60):
            slopes, state = self._slopes(self._z[segment]), self._starts[segment] * self._found
            onward = mpmath.expm(slopes * float(step))
            for _ in range(count):
                pure = self.gj * (slopes * state)[PHI]
                yield [
                    float(each)
                    for each in (state[PHI], state[BIMOMENT], pure, state[TORQUE] - pure)
                ]
                state = onward * state

    def at(self, z):
        """φ, B, and the pure and warping torques."""
        segment = min(np.searchsorted(self._z, z, "right"), len(self._z) - 1) - 1
        return list(self._walk(segment, z - self._z[segment], 2))[1]

    def sampled(self):
        """The same, at [quantity, point], all along."""
        steps = enumerate(np.diff(self._z) / 200)
        return np.transpose([row for n, step in steps for row in self._walk(n, step, 201)])


def differences(gj, eiw, length, m, points):
    """E Iw φ⁗ − G J φ″ = m on forks, by central differences (Das 1997, stencil 4.25)."""
    inner, step = points - 2, length / (points - 1)
    second = (np.eye(inner, k=1) + np.eye(inner, k=-1) - 2 * np.eye(inner)) / step**2
    return np.r_[0, np.linalg.solve(eiw * second @ second - gj * second, np.full(inner, m)), 0]
