"""Members as eight-node shells in CalculiX. N and mm."""

import re
import subprocess
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

E, NU = 210_000, 0.3
_EIGHT = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]


class Shells:
    """`walls(z)` gives rows of start, end and thickness. Each is `across` elements wide."""

    def __init__(self, walls, length, radius=None, along=48, across=2):
        self.walls, self.length, self.radius = walls, length, radius
        self.z, self.nodes = np.linspace(0, length, 2 * along + 1), {}
        self.elements, self.held, self.loads = [], set(), Counter()
        self.ties = []
        for row in range(0, 2 * along, 2):
            for wall, (_, _, thickness) in enumerate(walls(self.z[row + 1])):
                for column in range(0, 2 * across, 2):
                    places = [
                        (wall, (column + i) / (2 * across), self.z[row + j]) for i, j in _EIGHT
                    ]
                    self.elements.append((thickness, [self._added(*each) for each in places]))

    def _added(self, wall, share, z):
        start, end, _ = self.walls(z)[wall]
        x, y = np.add(start, share * np.subtract(end, start))
        return self.nodes.setdefault(_key(x, y, z), len(self.nodes) + 1)

    def node(self, x, y, z):
        return self.nodes[_key(x, y, z)]

    def support(self, z, is_fixed=False):
        """A fork. On a curve, only the web is held sideways, so that the flanges may warp."""
        for (x, _, own), node in self.nodes.items():
            if own == z:
                motions = (1, 2, 3) if is_fixed else (2,) if self.radius and x else (1, 2)
                self.held |= {(node, motion) for motion in motions}

    def stiffen(self):
        """An I's flanges turn with its web, which stays straight, as if it had many stiffeners."""
        for z in self.z[2::2]:
            x, y = np.abs([wall[0] for wall in self.walls(z)]).max(axis=0)
            top, bottom, middle = (self.node(0, each, z) for each in (y, -y, 0))
            if (middle, 2) not in self.held:
                self.ties.append([(middle, 1, 2), (top, 1, -1), (bottom, 1, -1)])
                for level in (y, -y):
                    tips = [(self.node(sign * x, level, z), 2, sign * y) for sign in (1, -1)]
                    self.ties.append([*tips, (top, 1, x), (bottom, 1, -x)])
        return self

    def force(self, point, z, fx, fy):
        node = self.node(*point, z)
        self.loads[node, 1] += fx
        self.loads[node, 2] += fy

    def line(self, point, wx, wy):
        weights = np.r_[1, np.tile([4, 2], len(self.z) // 2)[:-1], 1] * self.z[1] / 3
        for z, weight in zip(self.z, weights, strict=True):
            self.force(point, z, wx * weight, wy * weight)

    def _placed(self, x, y, z):
        if not self.radius:
            return x, y, z
        angle, arm = (z - self.length / 2) / self.radius, self.radius - x
        return self.radius - arm * np.cos(angle), y, arm * np.sin(angle)

    def _run(self, program, *step):
        lines = ["*NODE, NSET=ALL"]
        lines += [
            f"{n}, {', '.join(f'{v:.6f}' for v in self._placed(*at))}"
            for at, n in self.nodes.items()
        ]
        lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", f"{E}, {NU}"]
        for group, thickness in enumerate(sorted({each for each, _ in self.elements})):
            lines.append(f"*ELEMENT, TYPE=S8R, ELSET=T{group}")
            rows = enumerate(self.elements, 1)
            lines += [", ".join(map(str, [n, *nodes])) for n, (t, nodes) in rows if t == thickness]
            lines += [f"*SHELL SECTION, ELSET=T{group}, MATERIAL=STEEL", str(thickness)]
        lines += ["*BOUNDARY", *(f"{node}, {motion}" for node, motion in sorted(self.held))]
        for terms in self.ties:
            lines += [
                "*EQUATION",
                str(len(terms)),
                ", ".join(f"{n}, {m}, {c:.6f}" for n, m, c in terms),
            ]
        lines += ["*STEP", *step, "*CLOAD"]
        lines += [
            f"{node}, {motion}, {value:.9g}"
            for (node, motion), value in self.loads.items()
            if value
        ]
        lines += ["*NODE PRINT, NSET=ALL", "U"] * (step[0] == "*STATIC") + ["*END STEP", ""]
        with TemporaryDirectory() as folder:
            Path(folder, "job.inp").write_text("\n".join(lines))
            subprocess.run([program, "job"], cwd=folder, capture_output=True, check=True)
            return Path(folder, "job.dat").read_text()

    def solve(self, program):
        rows = re.findall(
            r"(?m)^ *(\d+) +(\S+E\S+) +(\S+) +(\S+) *$", self._run(program, "*STATIC")
        )
        self.moved = {int(node): np.array(own, float) for node, *own in rows}

    def buckling_factor(self, program):
        found = re.findall(r"(?m)^ +\d+ +(\S+E\S+) *$", self._run(program, "*BUCKLE", "3, 1e-4"))
        return min(each for each in map(float, found) if each > 0)

    def twist(self, z, top, bottom):
        """From the sideways motions of two points, one above the other."""
        upper, lower = (self.moved[self.node(*each, z)][0] for each in (top, bottom))
        return (lower - upper) / (top[1] - bottom[1])

    def stress(self, z, at):
        """Along a free edge or a fold, whose x and y are `at(z)`, from its stretch."""
        ends = [(*at(each), each) for each in (z - self.z[2], z + self.z[2])]
        run = np.subtract(*(self._placed(*each) for each in ends))
        return E * np.subtract(*(self.moved[self.node(*each)] for each in ends)) @ run / (run @ run)


def _key(*place):
    return tuple(round(float(each), 5) + 0.0 for each in place)
