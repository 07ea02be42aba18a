"""Page references that settle in two rounds of layout, where WeasyPrint takes three.

For `target-counter(attr(href), page)` it loses the target's name, and learns the page only because the count of pages
changes after the first round. So every page with a reference, such as the contents, is laid out with false numbers
twice. Given the name, it tells each reference at once, and again whenever the target moves.
"""

from typing import Any

from weasyprint import DEFAULT_OPTIONS, Document
from weasyprint.css.targets import TargetCollector


def laid_out(parsed: Any, fonts: Any, images: Any) -> Any:
    """As `parsed.render(font_config=fonts, cache=images)`."""
    return _Document._render(parsed, fonts, None, None, DEFAULT_OPTIONS | {"cache": images})


class _Document(Document):  # type: ignore[misc]
    @classmethod
    def _build_layout_context(cls, *arguments: Any) -> Any:
        context = super()._build_layout_context(*arguments)
        context.target_collector.__class__ = _Targets  # it has collected the anchors already
        return context


class _Targets(TargetCollector):  # type: ignore[misc]
    def lookup_target(self, *arguments: Any) -> Any:
        self._latest = super().lookup_target(*arguments)
        return self._latest

    def collect_missing_counters(self, box: Any, name: str, parse_again: Any, own: Any, of_targets: Any) -> None:
        """Called for each box with `content`, just after its targets are looked up. Any but the plain case is left."""
        if name == "content" and None in of_targets and _counters_in(box.style[name]) == ["target-counter()"]:
            anchor = next(anchor for anchor, target in self.target_lookup_items.items() if target is self._latest)
            own, of_targets = [], {anchor: of_targets[None]}
        super().collect_missing_counters(box, name, parse_again, own, of_targets)

    def cache_target_page_counters(self, anchor: str, counters: dict[str, list[int]], page: int, pages: Any) -> None:
        """An anchor is found on a page with these counters. Their `pages` is no news, unless a reference prints it."""
        target, references = self.target_lookup_items.get(anchor), self.counter_lookup_items.values()
        references = [one for one in references if anchor in one.missing_target_counters]
        if target and not any("pages" in one.missing_target_counters[anchor] for one in references):
            target.cached_page_counter_values["pages"] = list(counters["pages"])
        if target and target.cached_page_counter_values != counters:
            for one in references:  # one that was on a later page may have moved to this
                one.pending |= one.page_maker_index is not None and one.page_maker_index > page
        super().cache_target_page_counters(anchor, counters, page, pages)


def _counters_in(content: Any) -> list[str]:
    return [kind for kind, _ in content if "counter" in kind or kind.startswith("target")]
