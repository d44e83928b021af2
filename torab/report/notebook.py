"""A section or a result as a table and a picture, for a notebook."""

from torab.analysis.results import Result
from torab.report.blocks import Block, Paragraph, Picture
from torab.report.check_blocks import check_table
from torab.report.content import summary_lines
from torab.report.page import render
from torab.report.pictures.gallery import Entry, gallery
from torab.report.pictures.section import section_picture
from torab.report.section_blocks import properties_table
from torab.section.section import Section


def notebook_html(shown: object) -> str:
    if isinstance(shown, Section):
        png = Entry("", "", lambda: section_picture(shown)).draw().to_bytes("png")
        return render(
            "notebook.html", [properties_table(shown, None), Picture("it")], {"it": png}, None
        )
    assert isinstance(shown, Result)
    units = shown.model.units
    blocks: list[Block] = [Paragraph(text) for text in (*summary_lines(shown), *shown.warnings)]
    blocks += [*check_table(shown), properties_table(shown.section, units), Picture("it")]
    pictures = gallery(shown)
    telling = [each for each in pictures if each.file.startswith(("twist", "column", "tube"))]
    pngs = {"it": (telling or pictures)[0].draw().to_bytes("png")} if pictures else {}
    return render("notebook.html", blocks, pngs, units)
