"""Flows on the graph of a section's walls.

Warping, Bredt flows and statical moments all need the same three steps: sum along a spanning
tree, carry sources to its root, and add the circulation that closes every cell.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from torab.core.arrays import Array, largest
from torab.core.errors import Fault, fault

# Beyond this, a dense matrix of walls by loops costs more than a sparse factorisation.
_DENSE_ENTRIES = 400_000


def depth_first(joints: int, ends: Array) -> tuple[list[int], list[int], list[int]]:
    """Joints in preorder, the wall end that leads to each (-1 for a root), and subtree sizes.

    Wall end 2w is the start of wall w and 2w + 1 its end.
    """
    flat = ends.ravel()
    by_joint = flat.argsort(kind="stable")
    bounds = [0, *np.bincount(flat, minlength=joints).cumsum().tolist()]
    far_ends, joint_at = (by_joint ^ 1).tolist(), flat.tolist()
    order, arrival, size, seen = [], [], [1] * joints, bytearray(joints)
    root = 0
    while root >= 0:
        seen[root] = 1
        order.append(root)
        arrival.append(-1)
        stack = far_ends[bounds[root] : bounds[root + 1]]
        while stack:
            end = stack.pop()
            joint = joint_at[end]
            if not seen[joint]:
                seen[joint] = 1
                order.append(joint)
                arrival.append(end)
                stack += far_ends[bounds[joint] : bounds[joint + 1]]
        root = seen.find(0, root)
    for end in reversed(arrival):
        if end >= 0:
            size[joint_at[end ^ 1]] += size[joint_at[end]]
    return order, arrival, size


class Network:
    """A graph whose walls resist flow in proportion to `flexibility` (L/t)."""

    def __init__(self, joints: int, ends: Array, flexibility: Array) -> None:
        order, arrival, size = depth_first(joints, ends)
        self.flexibility = flexibility
        self._start, self._end = ends.T
        self._order = np.fromiter(order, np.intp, joints)
        self._rank = np.empty(joints, np.intp)
        self._rank[self._order] = np.arange(joints)
        self.is_connected = size[0] == joints
        # Each joint but the root hangs from one wall; its subtree is a run of the preorder.
        leading = np.fromiter(arrival, np.intp, joints)[1:]
        self._tree = leading >> 1
        self._downward = 2.0 * (leading & 1) - 1.0
        self._first = np.arange(1, joints)
        self._past = self._first + np.fromiter(size, np.intp, joints)[self._order[1:]]
        self.in_cell = np.zeros(len(ends), bool)
        self.loops = len(ends) - joints + 1
        if self.is_connected and self.loops:
            self._close_loops()

    def parts(self) -> list[Array]:
        """The joints of each separate part."""
        return np.split(self._order, (self._tree < 0).nonzero()[0] + 1)

    def potential(self, rise: Array) -> Array:
        """Joint values that rise by `rise` along each wall of the tree, from zero at its root."""
        step = np.zeros(len(self._order) + 1)
        step[1:-1] = rise[self._tree] * self._downward
        step -= np.bincount(self._past, step[1:-1], len(step))
        values: Array = step.cumsum()[self._rank]
        return values

    def carry(self, source: Array) -> Array:
        """Flows in the tree that take away what enters at each joint."""
        total = source[self._order].cumsum()
        flow = np.zeros(len(self._start))
        flow[self._tree] = (total[:-1] - total[self._past - 1]) * self._downward
        return flow

    def circulation(self, rise: Array) -> Array:
        """The flow without sources whose flow × flexibility matches `rise` round every loop."""
        return self._circulate(rise) if self.loops else np.zeros(len(rise))

    def statical_moment(self, area: Array, values: Array) -> Array:
        """∫ f t ds at both ends of each wall, for f linear between `values` and of zero mean."""
        gain = area * (values[0] + values[1]) / 2
        start = self.carry(np.bincount(self._end, gain, len(self._order)))
        if self.loops:
            mean = start + area * (2 * values[0] + values[1]) / 6
            start -= self._circulate(mean * self.flexibility)
        return np.array([start, start + gain])

    def _close_loops(self) -> None:
        is_chord = np.ones(len(self._start), bool)
        is_chord[self._tree] = False
        self._chords = is_chord.nonzero()[0]
        # In a depth-first tree every chord joins a joint to an ancestor, so unit flows sent
        # upward never cancel, and a wall that carries none lies in no cell.
        upward = np.sign(self._rank[self._end] - self._rank[self._start])[self._chords]
        self.in_cell = self._through_tree(upward.astype(float)) != 0

    @cached_property
    def _circulate(self) -> Callable[[Array], Array]:
        dense = self.loops * len(self._start) <= _DENSE_ENTRIES
        return self._by_loops() if dense else self._by_joints()

    def __getstate__(self) -> dict[str, object]:
        """A factorisation cannot be pickled; it is made again when it is needed."""
        return {name: value for name, value in vars(self).items() if name != "_circulate"}

    def _sources(self, chord_flow: Array) -> Array:
        joints, chords = len(self._order), self._chords
        arriving = np.bincount(self._end[chords], chord_flow, joints)
        return arriving - np.bincount(self._start[chords], chord_flow, joints)

    def _through_tree(self, chord_flow: Array) -> Array:
        flow = self.carry(self._sources(chord_flow))
        flow[self._chords] = chord_flow
        return flow

    def _by_loops(self) -> Callable[[Array], Array]:
        def below(joints: Array) -> Array:
            rank = self._rank[joints[self._chords], None]
            return np.asarray(((self._first <= rank) & (rank < self._past)).astype(float))

        loops = np.zeros((self.loops, len(self._start)))
        loops[:, self._tree] = (below(self._start) - below(self._end)) * self._downward
        loops[np.arange(self.loops), self._chords] = 1.0
        matrix = (loops * self.flexibility) @ loops.T
        return lambda rise: np.linalg.solve(matrix, loops @ rise) @ loops

    def _by_joints(self) -> Callable[[Array], Array]:
        from scipy.sparse import coo_array

        from torab.core.sparse import factorised

        start, end, chords = self._start, self._end, self._chords
        conductance = 1 / self.flexibility
        rows, columns = np.r_[start, end, start, end], np.r_[start, end, end, start]
        entries = np.r_[conductance, conductance, -conductance, -conductance]
        laplacian = coo_array((entries, (rows, columns))).tocsc()[1:, 1:]
        message = "the equations of the shear flow round the cells are singular"
        remedy = "Look for a wall whose length or thickness is far out of scale with the rest."
        solve = factorised(laplacian, Fault(message, remedy, "section")).solve

        def circulate(rise: Array) -> Array:
            # A long chain of walls makes the Laplacian ill-conditioned, so refine.
            flow, floor = np.zeros(len(rise)), 1e-12 * largest(rise * conductance)
            for _ in range(12):
                left = rise - flow * self.flexibility
                level = self.potential(left)
                push = ((left - level[end] + level[start]) * conductance)[chords]
                level = np.r_[0.0, solve(self._sources(push)[1:])]
                change = push - ((level[end] - level[start]) * conductance)[chords]
                flow = flow + self._through_tree(change) * self.in_cell
                if largest(change) <= 1e-9 * largest(flow) + floor:
                    return np.asarray(flow)
            raise fault(
                "the shear flows of the cells cannot be found accurately",
                "The walls differ too much in length or thickness: merge the shortest.",
                "section",
            )

        return circulate
