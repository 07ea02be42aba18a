"""What must be known of a document before it is laid out: where pages break, and what its counters stand at."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element, SubElement

import cssselect2  # type: ignore[import-untyped]
import tinycss2  # type: ignore[import-untyped]

from reportgen.report.tables.markup import PRINTS_PAGE

TARGET_COUNTER = re.compile(r"target-counter\(\s*attr\(\s*href(?:\s+url)?\s*\)\s*,\s*([a-z-]+)\s*\)")
_TAG = re.compile(r"""<(/?)([a-zA-Z][^\s/>]*)((?:[^"'>]+|"[^"]*"|'[^']*')*+)>""")
_ATTRIBUTE = re.compile(r"""([^\s=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""")
_VOID = frozenset(("area", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr"))
_WATCHED = re.compile(
    r"(?:page-)?(break-before|break-after|counter-reset|counter-set|counter-increment|display|content)"
)


@dataclass
class Block:
    """A child of the body."""

    start: int  # in the body's text
    counters: dict[str, int]  # just before it
    new_page: bool
    references: set[str] = field(default_factory=set)  # the addresses whose counters it prints


def attributes_of(text: str) -> dict[str, str]:
    return {name.lower(): html.unescape("".join(values)) for name, *values in _ATTRIBUTE.findall(text)}


class Survey:
    """One walk over a body, with only those CSS properties that bear on cutting it."""

    def __init__(self, opening: str, body: str, css: str) -> None:
        """`opening` is the document up to and including <body>."""
        self.blocks: list[Block] = []
        self.counters_at: dict[str, dict[str, int]] = {}  # by id
        self._matcher = cssselect2.Matcher()
        self._add_rules(tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True))
        self._values: dict[str, list[int]] = {}  # each counter's nested values, innermost last
        self._ended_page = False
        given = {tag[2].lower(): attributes_of(tag[3]) for tag in _TAG.finditer(opening) if not tag[1]}
        root = Element("html", given.get("html", {}))
        self._starts = _grow(SubElement(root, "body", given.get("body", {})), body)
        self._visit(cssselect2.ElementWrapper.from_html_root(root), set())

    def _add_rules(self, rules: list[Any]) -> None:
        for rule in rules:
            if rule.type == "at-rule" and rule.lower_at_keyword == "media" and rule.content:
                if {"print", "all"} & set(re.split(r"\s*,\s*", tinycss2.serialize(rule.prelude).strip().lower())):
                    self._add_rules(tinycss2.parse_rule_list(rule.content, skip_comments=True, skip_whitespace=True))
            elif rule.type == "qualified-rule" and (declared := list(_watched(rule.content))):
                try:
                    selectors = cssselect2.compile_selector_list(rule.prelude)
                except cssselect2.SelectorError:
                    continue  # the renderer passes over it too, and says so
                for selector in selectors:
                    self._matcher.add_selector(selector, declared)

    def _styles(self, element: Any) -> dict[str | None, dict[str, str]]:
        """By pseudo-element, with None for the element itself."""
        found = [(pseudo, one) for _, _, pseudo, declared in self._matcher.match(element) for one in declared]
        if re.search("break|counter|display", inline := element.etree_element.get("style", "")):
            found += [(None, one) for one in _watched(inline)]
        styles: dict[str | None, dict[str, str]] = {None: {}}
        for pseudo, (name, value, _) in sorted(found, key=lambda entry: entry[1][2]):
            styles.setdefault(pseudo, {})[name] = value
        return styles

    def _visit(self, element: Any, among_siblings: set[str]) -> None:
        styles, node = self._styles(element), element.etree_element
        style = styles[None]
        if style.get("display", "none" if "hidden" in node.attrib else "") == "none":
            return
        if node in self._starts:
            new_page = self._ended_page or style.get("break-before") in ("page", "always")
            self.blocks.append(Block(self._starts[node], self._counters(), new_page))
            self._ended_page = style.get("break-after") in ("page", "always")
        contents = (one.get("content", "") for one in styles.values())
        if self.blocks and (PRINTS_PAGE in node.attrib or any(map(TARGET_COUNTER.search, contents))):
            self.blocks[-1].references.add(node.get("href", ""))
        self._count(style, among_siblings)
        inside: set[str] = set()
        if "content" in styles.get("before", ()):
            self._count(styles["before"], inside)
        if "id" in node.attrib:
            self.counters_at.setdefault(node.get("id"), self._counters())
        for child in element.iter_children():
            self._visit(child, inside)
        if "content" in styles.get("after", ()):
            self._count(styles["after"], inside)
        for name in inside:
            self._values[name].pop()

    def _count(self, style: dict[str, str], among_siblings: set[str]) -> None:
        """As in CSS Lists 3: a counter lasts to the end of the parent of the element that started it."""
        for action, default in (("counter-reset", 0), ("counter-set", 0), ("counter-increment", 1)):
            if style.get(action, "none") == "none":
                continue
            for name, written in re.findall(r"([a-zA-Z_][\w-]*)\s*([-+]?\d+)?", style[action]):
                values, number = self._values.setdefault(name, []), int(written or default)
                if not values or (action == "counter-reset" and name not in among_siblings):
                    among_siblings.add(name)
                    values.append(0)
                values[-1] = number + (values[-1] if action == "counter-increment" else 0)

    def _counters(self) -> dict[str, int]:
        return {name: values[-1] for name, values in self._values.items() if values}


def _watched(declarations: Any) -> Iterator[tuple[str, str, bool]]:
    """The name, value and importance of each that matters here."""
    for one in tinycss2.parse_blocks_contents(declarations, skip_comments=True, skip_whitespace=True):
        if one.type == "declaration" and (name := _WATCHED.fullmatch(one.lower_name)):
            yield name[1], tinycss2.serialize(one.value).strip(), one.important


def _grow(body: Element, text: str) -> dict[Element, int]:
    """Gives the body its elements, without their text. Returns where each of its children starts.

    An element that is never closed takes in all that follows it, so nothing is cut there.
    """
    starts, opened = {}, [body]
    for tag in _TAG.finditer(text):
        name = tag[2].lower()
        if tag[1]:
            depth = next((depth for depth in range(len(opened) - 1, 0, -1) if opened[depth].tag == name), len(opened))
            del opened[depth:]
            continue
        if name == opened[-1].tag and name in ("p", "li", "td", "th", "tr"):
            opened.pop()
        element = SubElement(opened[-1], name, attributes_of(tag[3]))
        if len(opened) == 1:
            starts[element] = tag.start()
        if name not in _VOID and not tag[3].endswith("/"):
            opened.append(element)
    return starts
