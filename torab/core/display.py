"""Lets a notebook show a section or a result, without the solvers importing any output code."""


class Displayable:
    def _repr_html_(self) -> str:
        from torab.report.notebook import notebook_html

        return notebook_html(self)
