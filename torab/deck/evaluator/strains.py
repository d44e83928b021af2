"""GAUGE and ROSETTE."""

from torab.core.arrays import Point
from torab.deck import nodes
from torab.deck.evaluator.context import Context
from torab.model.strains import Gauge, Rosette


def read_gauges(context: Context, origin: Point) -> list[Gauge]:
    gauges = []
    for number, node in context.by_id(context.deck.all(nodes.Gauge), "gauge").items():
        context.source("gauges", node)
        context.source(("gauge", number), node)
        with context.catching(node):
            gauges.append(Gauge(number, node.x - origin[0], node.y - origin[1], node.strain))
    return (
        gauges
        if len(gauges) == len(context.deck.all(nodes.Gauge)) and not context.unread("GAUGE")
        else []
    )


def read_rosettes(context: Context) -> list[Rosette]:
    rosettes = []
    for number, node in context.by_id(context.deck.all(nodes.Rosette), "rosette").items():
        context.source("rosettes", node)
        context.source(("rosette", number), node)
        with context.catching(node):
            rosettes.append(Rosette(number, node.e0, node.e45, node.e90))
    return rosettes
