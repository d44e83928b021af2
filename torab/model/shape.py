"""How a member's section and line vary along it."""

from dataclasses import dataclass

from torab.core.errors import fault, refuse
from torab.core.numbers import number_faults


@dataclass(frozen=True)
class Segment:
    """A length of the beam that has another section, or a tapered one.

    Args:
        z1, z2: Its ends, in the model's unit of length.
        section: A name among the model's `sections`.
        end_section: For a taper, the name of the section at `z2`. Both must be I sections with
            the same equal flanges and the same web thickness.
        align: "top" or "bottom" lines that face up with the default section's. Without it, the
            centroids line up.

    Example:
        >>> haunch = torab.Segment(0, 1500, "deep", "plain", align="top")
    """

    z1: float
    z2: float
    section: str
    end_section: str | None = None
    align: str | None = None

    def __post_init__(self) -> None:
        refuse(number_faults("a segment", {"z1": self.z1, "z2": self.z2}))
        if not self.z2 > self.z1:
            remedy = "Give its left end first."
            raise fault("the segment runs from z = {} to {}", remedy, places=(self.z1, self.z2))
        if not isinstance(self.section, str) or not isinstance(self.end_section, str | None):
            raise fault("a segment's section is not a name", "Name it in the model's sections.")
        if self.align not in (None, "top", "bottom"):
            raise fault(f"unknown alignment {self.align!r}", "Use 'top', 'bottom' or None.")


@dataclass(frozen=True)
class Bow:
    """An initial half sine in each span between the supports that hold that motion.

    It implies a second-order analysis. Results are what the loads add, and checks try both signs.

    Args:
        axis: "x" or "y".
        amplitude: In the first span, in the model's unit of length. Signs alternate along the beam.
        span_over: In place of that: each span's amplitude is its length over this.

    Example:
        >>> out_of_straight = torab.Bow("x", span_over=500)
    """

    axis: str
    amplitude: float | None = None
    span_over: float | None = None

    def __post_init__(self) -> None:
        sizes = {"amplitude": self.amplitude, "span_over": self.span_over}
        given = {name: value for name, value in sizes.items() if value is not None}
        refuse(number_faults("a bow", given))
        if self.axis not in ("x", "y") or len(given) != 1 or self.span_over == 0:
            remedy = "Give 'x' or 'y', and either an amplitude or a span_over that is not zero."
            raise fault(f"{self} is not a bow", remedy)
