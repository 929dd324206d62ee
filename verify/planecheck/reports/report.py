"""The report that users get: an audit's findings, which show themselves."""

from planecheck.reports.results import Findings


class Report(Findings):
    """The results of an audit. True when every claim got the verdict that it should."""

    def __str__(self) -> str:
        from planecheck.reports.terminal import as_text

        return as_text(self)

    def __repr__(self) -> str:
        return f"<Report: {self.summary}>"

    def _repr_html_(self) -> str:
        from planecheck.reports.html import as_fragment

        return as_fragment(self)
