"""Argdown's text as statements, arguments, and the relations between them."""

import re
from dataclasses import dataclass, field

from ...model.errors import FormatError, quote
from ..common.limits import MAX_ARGUMENTS, check_counts, numbered_lines
from ..common.words import ATTACK, DASHES, SUPPORT
from .argdown_text import with_data_on_one_line

TITLE = r"\[([^\[\]\n]++)\](?!\()|<([^<>\n!?/][^<>\n]*+)>"
RELATION = rf"(><|<[{DASHES}+_]|[{DASHES}+_]>|[{DASHES}+](?![{DASHES}])|_(?=\s))"

_FRONT_MATTER = re.compile(r"\s*+={3,}+[ \t]*+\n(.*?)\n={3,}+", re.DOTALL)
_COMMENT = re.compile(
    r"(?<!\\)<!--.*?(?:-->|\Z)|(?<!\\)/\*.*?(?:\*/|\Z)|(?<![:\w/])//[^\n]*+", re.DOTALL
)
_TITLED = re.compile(rf"(?:{TITLE})\s*+(?::|$|(?=[{{#(]))\s*+(.*)")
_RELATED = re.compile(rf"{RELATION}\s*+(?=\S)")
_STEP = re.compile(r"\(\d++\)\s*+")
_LISTED = re.compile(r"(?:\*|\d++\.)\s++")
_DEFINED = re.compile(r"(?m)^[ \t]*+(?:<?[-+_]>? )?([\[<][^\]>\n]++)[\]>](?!\()")
_UNTITLED = re.compile(r"\n[ \t]++<?[-+_]>? \w")


@dataclass(eq=False, slots=True)
class Element:
    """A statement or an argument. All that have one title are the same."""

    line: int
    title: str = ""
    is_argument: bool = False
    texts: list[list[str]] = field(default_factory=list)  # The lines of each definition.
    free: bool = False  # Whether it stands anywhere outside the steps of an argument.
    premises: list["Element"] = field(default_factory=list)
    conclusion: "Element | None" = None


@dataclass
class Document:
    title: str = ""
    elements: list[Element] = field(default_factory=list)
    #: Each is a side, a source, a target and a line.
    relations: list[tuple[str, Element, Element, int]] = field(default_factory=list)
    undercuts: list[int] = field(default_factory=list)


def parse(text: str) -> Document:
    if text.count("\n") >= MAX_ARGUMENTS:
        arguments = len(set(_DEFINED.findall(text))) + len(_UNTITLED.findall(text))
        check_counts(arguments, len(re.findall(r"\n[ \t]++[-+<]", text)))
    parser = _Parser()
    if front := _FRONT_MATTER.match(text):
        if title := re.search(r"(?m)^title:(.*+(?>(?:\n[ \t]++\S.*+)*))", front[1]):
            parser.document.title = " ".join(title[1].split()).strip("\"'")
        text = "\n" * front[0].count("\n") + text[front.end() :]
    text = with_data_on_one_line(text, "\0")
    # A comment leaves a mark on each of its lines, which are not blank and so end no block.
    text = _COMMENT.sub(lambda comment: "\n".join(["\0"] * (comment[0].count("\n") + 1)), text)
    for number, raw in numbered_lines(text):
        line = raw.replace("\0", "")
        if line.strip():
            parser.take(
                number, len(line.expandtabs(4)) - len(line.expandtabs(4).lstrip()), line.strip()
            )
        elif "\0" not in raw:
            parser.running, parser.in_inference = None, False
    return parser.document


class _Parser:
    def __init__(self) -> None:
        self.document = Document()
        self.titled: dict[tuple[bool, str], Element] = {}
        self.stack: list[tuple[float, Element]] = []
        self.running: list[str] | None = None  # The text that a further line would continue.
        self.argument: Element | None = None  # The one whose steps may follow.
        self.in_inference = self.inferred = False

    def take(self, number: int, indent: int, line: str) -> None:
        if line.startswith("--") or self.in_inference:
            whole = len(line) > 3 and line.startswith("--") and line.endswith("--")
            self.in_inference = not whole and not (self.in_inference and line.endswith("--"))
            self.running, self.inferred = None, True
        elif re.match(r"#{1,6}\s", line):
            self.running, self.argument, self.stack = None, None, []
        elif related := _RELATED.match(line):
            self.relate(number, indent, related[1], line[related.end() :])
        elif (step := _STEP.match(line)) and (self.running is None or self.argument):
            self.add_step(number, indent, line[step.end() :])
        elif self.running is None or _LISTED.match(line) or _TITLED.match(line):
            element = self.element(
                number, _LISTED.sub("", line, 1) if _LISTED.match(line) else line
            )
            element.free = True
            self.stack = [(indent - 0.5, element)]
            self.argument = element if element.is_argument else None
            self.inferred = False
        else:
            self.running.append(line)

    def element(self, number: int, text: str) -> Element:
        titled = _TITLED.match(text)
        key = (bool(titled[2]), (titled[1] or titled[2]).strip()) if titled else (False, "")
        element = self.titled.get(key)
        if element is None:
            element = Element(number, key[1], key[0])
            self.document.elements.append(element)
            check_counts(arguments=len(self.document.elements) // 2)  # Some are only prose.
            if key[1]:
                self.titled[key] = element
        self.running = [titled[3] if titled else text]
        element.texts.append(self.running)
        return element

    def add_step(self, number: int, indent: int, text: str) -> None:
        if self.argument is None:
            self.argument = Element(number, is_argument=True, free=True)
            self.document.elements.append(self.argument)
        argument, statement = self.argument, self.element(number, text)
        if self.inferred:
            argument.premises += filter(None, [argument.conclusion])
            argument.conclusion = statement
        else:
            argument.premises.append(statement)
        self.stack, self.inferred = [(indent - 0.5, statement)], False

    def relate(self, number: int, indent: int, sign: str, text: str) -> None:
        while self.stack and self.stack[-1][0] >= indent:
            self.stack.pop()
        if not self.stack:
            raise FormatError(
                f"Line {number}: {quote(f'{sign} {text}')} has no statement above it. Indent it "
                "under the one that it is about."
            )
        parent, child = self.stack[-1][1], self.element(number, text)
        child.free = True
        self.stack.append((indent, child))
        side = SUPPORT if "+" in sign else ATTACK
        if not sign.endswith(">"):
            self.document.relations.append((side, child, parent, number))
        if ">" in sign:
            self.document.relations.append((side, parent, child, number))
        if "_" in sign:
            self.document.undercuts.append(number)
