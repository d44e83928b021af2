"""Thin-walled sections by one linear element a wall, solved as dense matrices."""

import numpy as np


class Section:
    """A wall of no thickness is a rigid link. `closed` lists the walls that lie in cells."""

    def __init__(self, xy, ends, t, closed=()):
        xy, (a, b) = np.array(xy, float), np.transpose(ends)
        self.xy, self.a, self.b, self.t = xy, a, b, np.broadcast_to(t, len(a)).astype(float)
        run, nodes = xy[b] - xy[a], np.eye(len(xy))
        self.length = np.hypot(*run.T)
        self.is_closed = np.isin(np.arange(len(a)), closed)
        self._areas, self._step = self.t * self.length, nodes[b] - nodes[a]
        self._conductance = np.where(self.t > 0, self.t, 1) / self.length
        both = nodes[a] + nodes[b]
        self._mass = (both.T * self._areas @ both + np.diag(self._areas @ both)) / 6
        ones = np.ones(len(xy))
        self.area = self._areas.sum()
        self.centroid = ones @ self._mass @ xy / self.area
        x, y = self.arms = (xy - self.centroid).T
        (self.iy, self.ixy), (_, self.ix) = self.inertia = self.arms @ self._mass @ self.arms.T

        swept = x[a] * run[:, 1] - y[a] * run[:, 0]
        warping = self._potential(-self._step.T @ (self._conductance * swept))
        flows = self._conductance * (self._step @ warping + swept)
        self.kt = flows @ swept + (self.length * self.t**3 / 3) @ ~self.is_closed
        self.flows = flows / self.kt  # under a unit torque
        planes = np.array([ones, x, y])
        fit = np.linalg.solve(planes @ self._mass @ planes.T, planes @ self._mass @ warping)
        self.shear_center = self.centroid + np.array([-fit[2], fit[1]])
        self.wn = warping - fit @ planes
        self.iw = self.wn @ self._mass @ self.wn

    def _potential(self, load):
        return np.linalg.lstsq(self._step.T * self._conductance @ self._step, load)[0]

    def sw_at(self, along):
        """At [wall, point]: its slope is Wn t, and it leaves no slip round a cell."""
        mean = self._conductance * (self._step @ self._potential(-self._mass @ self.wn))
        p, q = self.wn[self.a, None], self.wn[self.b, None]
        rise = p * (along - 1 / 2) + (q - p) * (along**2 - 1 / 3) / 2
        return mean[:, None] + self._areas[:, None] * rise

    @property
    def sw(self):
        return self.sw_at(np.array([0.0, 1.0]))

    @property
    def sw_max(self):
        return np.abs(self.sw_at(np.linspace(0, 1, 200_001))).max()

    @property
    def js(self):
        points, weights = np.polynomial.legendre.leggauss(3)
        return self.iw**2 / (
            (self.sw_at((points + 1) / 2) ** 2 @ weights / 2) @ (1 / self._conductance)
        )

    def largest_stresses(self, walls, bimoment, pure, warping):
        """Normal and shear, on these walls, under arrays of those actions."""
        joints = np.r_[self.a[walls], self.b[walls]]
        normal = np.abs(bimoment).max() * np.abs(self.wn[joints]).max() / self.iw
        shear = 0.0
        for wall, sw in zip(walls, self.sw_at(np.linspace(0, 1, 201))[walls], strict=True):
            flow = np.outer(sw / self.iw, warping) + self.flows[wall] * pure
            own = np.abs(pure) * self.t[wall] / self.kt * ~self.is_closed[wall]
            shear = max(shear, (np.abs(flow) / self.t[wall] + own).max())
        return normal, shear


def boxes(widths, height, t):
    """Cells side by side. `t` is for the bottoms, the tops and then the webs, from the left."""
    x, count = np.r_[0, np.cumsum(widths)], len(widths)
    level = [(n + row, n + row + 1) for row in (0, count + 1) for n in range(count)]
    ends = level + [(n, n + count + 1) for n in range(count + 1)]
    return Section([(each, y) for y in (0, height) for each in x], ends, t, range(len(ends)))
