"""Reports and figures from Python."""

from typing import TYPE_CHECKING, Any

from torab.analysis.results import Result
from torab.core.errors import TorabError
from torab.model.model import Model
from torab.section.section import Section

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(subject: Result | Section, picture: str = "section", case: str | None = None) -> "Figure":
    """A matplotlib figure, in the units that the model shows.

    Args:
        subject: A result, or a section.
        picture: As the command names its file: "section", "warping", "flows", "loads", "member",
            "twist", "bending", "stress", "envelope", "twisted", "buckling", "mode-2" and so on,
            "local", "interaction", "chart", "curvature", "column" or "tube".
        case: The default is the governing one.

    Example:
        >>> figure = torab.plot(torab.run("samples/first_check.tor"), "twist")
    """
    from torab.report.pictures import gallery

    result = Result(Model(subject), subject, (), ()) if isinstance(subject, Section) else subject
    pictures = dict(gallery.whole_pictures(result))
    if chosen := result.governing_case if case is None or not result.cases else result.case(case):
        pictures |= gallery.case_pictures(result, chosen, twisted=True)
    if picture not in pictures:
        raise TorabError(
            f"there is no {picture!r} picture here, only {', '.join(pictures) or 'none'}"
        )
    return gallery.Entry(picture, picture, pictures[picture]).draw()


def report_text(result: Result, kind: str = "anl") -> str:
    """The text of a report, in the units that the model shows.

    Args:
        result: Of an analysis.
        kind: The "anl" report, the "html" page or the "m" script.

    Example:
        >>> "W10X49" in torab.report_text(torab.run("samples/first_check.tor"))
        True
    """
    if kind == "anl":
        from torab.report.text import anl_text

        return anl_text(result)
    if kind == "html":
        from torab.report.page import html_page

        return html_page(result)
    if kind == "m":
        from torab.report.matlab import m_script

        return m_script(result)
    raise TorabError(f"unknown kind of report {kind!r}; use 'anl', 'html' or 'm'")


def csv_tables(result: Result) -> dict[str, str]:
    """Every table as CSV text, by name. Each column's heading has its unit.

    Args:
        result: Of an analysis.

    Example:
        >>> "reactions" in torab.csv_tables(torab.run("samples/first_check.tor"))
        True
    """
    from torab.report import spreadsheet

    return spreadsheet.csv_tables(result)


def notebook_html(shown: Result | Section) -> str:
    from torab.report import notebook

    return notebook.notebook_html(shown)


def json_dict(result: Result) -> dict[str, Any]:
    from torab.report.json_result import result_dict

    return result_dict(result)
