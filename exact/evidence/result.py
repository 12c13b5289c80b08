"""What all results share."""


class Result:
    """A result prints as readable tables, in a terminal and in a notebook."""

    def __str__(self) -> str:
        from exact.reports.render import render

        return render(self, "text")

    def _repr_html_(self) -> str:
        from exact.reports.render import render

        return render(self, "html")
