"""The two flanges of an I or a girder, each together with any plate or cap that is welded to it."""

from typing import NamedTuple

from torab.section.catalogue import catalogue_shape
from torab.section.profile import Addition, Profile
from torab.section.section import Section
from torab.section.shapes import parametric_shape


class Flange(NamedTuple):
    """`width` and `thickness` are the shape's own. Area and moduli include what is added."""

    width: float
    thickness: float
    addition: Addition | None

    @property
    def added_thickness(self) -> float:
        return self.addition.thickness if self.addition else 0.0

    @property
    def _rectangles(self) -> list[tuple[float, float, float]]:
        """The width and height of each, and how far its centre is from the web."""
        found = [(self.width, self.thickness, 0.0)]
        if self.addition:
            found.append((self.addition.width, self.addition.thickness, 0.0))
        if cap := self.addition and self.addition.cap:
            found += [(cap.tf, cap.bf - cap.tw, (cap.d - cap.tf) / 2)] * 2
        return found

    @property
    def area(self) -> float:
        return sum(b * h for b, h, _ in self._rectangles)

    @property
    def iy(self) -> float:
        """About the web."""
        return sum(b * h * (b**2 / 12 + arm**2) for b, h, arm in self._rectangles)

    @property
    def zy(self) -> float:
        """The plastic modulus about the web."""
        return sum(b * h * (arm or b / 4) for b, h, arm in self._rectangles)

    @property
    def plate_outstands(self) -> list[float]:
        """How far an added plate reaches beyond each tip of the flange, where it does."""
        if not self.addition or self.addition.cap:
            return []
        beyond = (self.addition.width - self.width) / 2
        return [each for each in (beyond - self.addition.x, beyond + self.addition.x) if each > 0]

    @property
    def between_welds(self) -> float:
        """The width of the added plate, or of the cap's web, that lies on the flange."""
        if not self.addition:
            return 0.0
        return self.width if self.addition.cap else self.addition.width - sum(self.plate_outstands)


def flanges_of(profile: Profile) -> tuple[Flange, Flange]:
    """The top one, and the bottom one."""
    base, added = profile.base or profile, {each.face: each for each in profile.additions}
    width, thickness = base.bottom or (base.bf, base.tf)
    return Flange(base.bf, base.tf, added.get("top")), Flange(width, thickness, added.get("bottom"))


def bare_shape(profile: Profile) -> Section:
    """The I or girder to which the plates or the cap are welded."""
    base = profile.base
    assert base
    if base.source and base.units:
        return catalogue_shape(base.name, base.units)
    if base.bottom:
        return parametric_shape("GIRDER", base.d, base.bf, base.tf, *base.bottom, base.tw)
    return parametric_shape("I", base.d, base.bf, base.tf, base.tw, *[base.r] * bool(base.r))
