"""WeasyPrint's own stylesheet, less its rules for footnotes and side notes, which our templates do not have.

Those rules match every element five times over, and so make two thirds of all the styles that a layout works out.
"""

from copy import copy
from functools import cache
from typing import Any

from weasyprint import HTML


class WithoutFootnotes(HTML):  # type: ignore[misc]
    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [_without_footnotes(sheet) for sheet in super()._ua_stylesheets(forms)]


@cache
def _without_footnotes(whole: Any) -> Any:
    sheet = copy(whole)
    sheet.matcher = copy(whole.matcher)
    sheet.matcher.other_selectors = [
        (test, specificity, order, pseudo_element, declarations)
        for test, specificity, order, pseudo_element, declarations in whole.matcher.other_selectors
        if "note-" not in (pseudo_element or "")
    ]
    return sheet
