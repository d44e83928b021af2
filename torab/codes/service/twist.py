"""CHECK TWIST."""

from collections.abc import Iterator
from dataclasses import dataclass

from torab.beam.response import Response
from torab.codes.check import Check
from torab.codes.loaded import Loaded
from torab.codes.protocol import Need
from torab.codes.service.guard import at_second_order
from torab.codes.working import Working
from torab.model.checks import TwistCheck
from torab.model.model import Model
from torab.section.section import Properties, Section

_CLAUSE = "the deck's limit"


@dataclass(frozen=True)
class Twist:
    criterion: TwistCheck
    covers_local = False
    omissions = ()

    def needs(self, model: Model, section: Section | Properties | None) -> Iterator[Need]:
        if not self.criterion.degrees > 0:
            yield f"the twist limit is {self.criterion.degrees:g}", "Give it in degrees."

    def screen(self, loaded: Loaded) -> float:
        return 0.0  # second order may lessen a twist

    def _check(self, response: Response) -> Check:
        peak, work = response.largest("phi")[0], Working()
        order = "second" if response.correction else "first"
        work.given("phi", peak.value, "", f"largest twist in radians, {order} order")
        degrees = work.let("twist", "phi * 180 / pi")
        limit = work.given("limit", self.criterion.degrees, "", "in degrees")
        work.let("ratio", "twist / limit")
        steps = work.steps("ratio")
        return Check(
            "twist", _CLAUSE, degrees, limit, peak.z, "", "degrees", steps, meaning="too much twist"
        )

    def checks(self, loaded: Loaded) -> Iterator[Check]:
        yield at_second_order(loaded, "twist", _CLAUSE, self._check)
