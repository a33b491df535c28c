"""A design calculation as data: named inputs, lines and checks, in the order in which a checker reads them.

Each line is a symbolic expression of earlier lines and of catalogue functions. The workbook prints it as a
live formula and the solver works it out on arrays, so the two cannot differ. Numbers are in the bare units
of the calculation's system.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from shearcon.catalogue.arguments import REQUIRED, Choice, Number, Scalar, Text
from shearcon.catalogue.expr import OMITTED, TRUE, Expr, Symbol, Value, join, lift, node, step, walk, where
from shearcon.catalogue.function import Function
from shearcon.catalogue.units import NONE, Dimension, System
from shearcon.design.grid import Grid
from shearcon.design.typed_lists import mentions

Kind = Literal["value", "text", "check", "detail", "condition", "input"]
Easing = Literal["", "connectors", "camber"]
Words = Value | Sequence[Value]  # text, with any numbers between its parts

FALSE = lift(False)
LACKING = lift(math.inf)  # the utilisation of something that is needed and is not there at all
WAIVE = "waive"
ANALYSIS = "analysis"  # the degree_rule that checks the slip itself
COUNTED = "Counted from the layout"


class Band(NamedTuple):
    """A heading; `columns` says which column titles follow it."""

    text: str
    columns: Literal["inputs", "results", ""] = ""


class Note(NamedTuple):
    text: str


class Input(NamedTuple):
    """`argument` reads what the user gives. A default of None lets the input stay blank."""

    argument: Scalar
    symbol: str = ""
    default: Any = REQUIRED
    hint: str = ""
    needed_if: Expr = TRUE
    optional_if: Expr = FALSE  # then it is used if it is given, and may be blank
    least: float | None = None  # None for a word, a name or a grade
    most: float = 1e9
    offered: Sequence[str] = ()  # in the drop-down
    listed: bool = False  # it may be several counts, as in 26-3-26

    @property
    def name(self) -> str:
        return self.argument.name


class InputTable(NamedTuple):
    title: str
    note: str
    rows: Mapping[str, Sequence[Input]]  # by their labels


class Line(NamedTuple):
    """A value or a text; a check or a detail, which passes up to 1; or a condition, which must be true.

    A detail is often right at its limit, so it does not count towards the largest utilisation. An input line
    is a condition on how the inputs fit together.
    """

    kind: Kind
    name: str
    label: str
    formula: Expr
    applies_if: Expr = TRUE
    clause: str = ""
    symbol: str = ""
    dimension: Dimension = NONE
    digits: int = 3
    cure: Expr = OMITTED
    eased_by: Easing = ""  # what sizing may add to make it pass
    advisory: bool = False  # it is no requirement, so it leaves the verdict alone
    how: str = ""  # words to print in place of a formula that only counts or looks up
    gist: str = ""  # the same, for where the formula would be too long
    worked_as: Sequence[Expr] = ()  # simpler forms, of which a report prints the first that has this value
    noted: bool = False  # a report prints it, whether or not a check needs it
    worked_after: Sequence[Expr] = ()  # fields whose first row a report works out after this line
    findings: tuple[str, ...] = ()  # a flag's meaning as a reason, if it holds and if not
    slow: bool = False  # it needs the nonlinear analysis, so a search leaves it to the last

    @property
    def result(self) -> Expr:
        """What later lines refer to."""
        return step(self.name, where(self.applies_if, self.formula, OMITTED))


class OfWholeBeam(NamedTuple):
    """A value that no formula gives. A sheet calls `function` on all its inputs; a solver calls `work`."""

    function: str
    work: Callable[[Mapping[str, Any]], float]


class Series(NamedTuple):
    """One line or set of markers in a chart: two fields of a grid, over some of its rows."""

    name: str
    x: Expr
    y: Expr
    rows: slice = slice(None)
    look: Literal["line", "dashed", "markers"] = "line"


class Chart(NamedTuple):
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    x_max: float | None = None


def inputs_of(expr: Expr) -> set[str]:
    return {part.data.name for part in walk(expr) if part.op == "input"}


def reference(name: str) -> Expr:
    """An input, which may be declared further down."""
    return node("input", data=Symbol(name))


# What is drawn may depend on these: a place along the span, and the number of a row of connectors.
PLACE, ROW = reference("(place)"), reference("(row)")


def _sentence(words: Words) -> Expr:
    return join(*words) if isinstance(words, list | tuple) else lift(words)  # type: ignore[arg-type]


class Calculation:
    """`example` has the inputs that a new sheet starts with, where they are not the defaults."""

    def __init__(self, code: str, standard: str, system: System, example: Mapping[str, Any]) -> None:
        self.code = code
        self.standard = standard
        self.title = f"Composite beam to {standard}"
        self.system = system
        self.example = example
        self.items: list[Band | Note | Input | InputTable | Line] = []
        self.grids: list[Grid] = []
        self.charts: list[Chart] = []
        self.inputs: dict[str, Input] = {}
        self.lines: list[Line] = []
        self.for_sizing: dict[str, Expr] = {}
        self.for_drawing: dict[str, Expr] = {}
        self.for_analysis: dict[str, Expr] = {}

    def pick(self, si: float, us: float) -> float:
        return us if self.system == "US" else si

    def unit(self, dimension: Dimension) -> str:
        return dimension.bare(self.system)

    def cited(self, clause: str) -> str:
        """A clause with its standard, which a line leaves out if it is the calculation's own."""
        return f"{self.standard}, {clause}" if re.match(r"[A-Z]?\d|Commentary", clause) else clause

    def part_of(self, name: str) -> str:
        """The heading over a line."""
        place = next(n for n, item in enumerate(self.items) if isinstance(item, Line) and item.name == name)
        return next(item.text for item in self.items[place::-1] if isinstance(item, Band))

    def heading(self, text: str, columns: Literal["inputs", "results", ""] = "results") -> None:
        self.items.append(Band(text, columns))

    def note(self, text: str) -> None:
        self.items.append(Note(text))

    def number(
        self,
        name: str,
        label: str,
        symbol: str = "",
        dimension: Dimension = NONE,
        within: tuple[float, float] = (0, 1e9),
        hint: str = "",
        *,
        whole: bool = False,
        **settings: Any,
    ) -> Expr:
        """`settings` here and below are further fields of `Input`."""
        argument = Number(name, label, dimension, whole=whole)
        return self._ask(Input(argument, symbol, hint=hint, least=within[0], most=within[1], **settings))

    def choice(self, name: str, label: str, words: Sequence[str], hint: str = "", **settings: Any) -> Expr:
        return self._ask(Input(Choice(name, label, *words), hint=hint, offered=words, **settings))

    def named(
        self, argument: Scalar, name: str, label: str, offered: Sequence[str], hint: str = "", **settings: Any
    ) -> Expr:
        """A section, a grade or the like, which goes to the functions as it is typed."""
        return self._ask(
            Input(argument.but(name=name, meaning=label), hint=hint, offered=offered, **settings)
        )

    def words(self, name: str, label: str, hint: str = "", **settings: Any) -> Expr:
        return self._ask(Input(Text(name, label), hint=hint, **settings))

    def _ask(self, entry: Input) -> Expr:
        self.items.append(entry)
        self.inputs[entry.name] = entry
        return reference(entry.name)

    def input_table(self, table: InputTable) -> None:
        self.items.append(table)
        self.inputs.update((entry.name, entry) for row in table.rows.values() for entry in row)

    def call(self, function: Function, *arguments: Value | None) -> Expr:
        """A catalogue function as a cell calls it; None leaves an argument out."""
        return node("call", *(OMITTED if a is None else a for a in arguments), data=function)

    def value(
        self,
        name: str,
        label: str,
        symbol: str,
        formula: Value,
        dimension: Dimension = NONE,
        clause: str = "",
        digits: int = 1,
        **settings: Any,
    ) -> Expr:
        """`settings` here and below are further fields of `Line`."""
        line = Line("value", name, label, lift(formula), TRUE, clause, symbol, dimension, digits)
        return self._state(line._replace(**settings))

    def flag(
        self, name: str, label: str, holds: Expr, findings: tuple[str, str], clause: str = "", **settings: Any
    ) -> Expr:
        return (
            self.value(name, label, "", where(holds, 1, 0), NONE, clause, 0, findings=findings, **settings)
            == 1
        )

    def text(self, name: str, label: str, words: Words, *, applies_if: Expr = TRUE) -> Expr:
        """Gives the text, for lines that apply only where this does."""
        self._state(line := Line("text", name, label, _sentence(words), applies_if))
        return step(name, line.formula)

    def check(self, name: str, label: str, ratio: Expr, clause: str, cure: Words, **settings: Any) -> None:
        self._judge("check", f"u_{name}", label, ratio, clause, cure, **settings)

    def detail(self, name: str, label: str, ratio: Expr, clause: str, cure: Words, **settings: Any) -> None:
        self._judge("detail", f"u_{name}", label, ratio, clause, cure, **settings)

    def condition(
        self, name: str, label: str, holds: Expr, clause: str, cure: Words, **settings: Any
    ) -> None:
        self._judge("condition", name, label, holds, clause, cure, **settings)

    def agreement(self, name: str, label: str, holds: Expr, cure: Words, *, applies_if: Expr = TRUE) -> None:
        self._judge("input", name, label, holds, "Input", cure, applies_if=applies_if)

    def _judge(
        self, kind: Kind, name: str, label: str, formula: Expr, clause: str, cure: Words, **settings: Any
    ) -> None:
        line = Line(kind, name, label, formula, clause=clause, cure=_sentence(cure), **settings)
        if line.advisory:
            word = waiver(line)
            applies = line.applies_if & ~mentions(reference(WAIVE), word)
            line = line._replace(applies_if=applies, cure=join(line.cure, f'; or waive = "{word}"'))
        self._state(line)

    def _state(self, line: Line) -> Expr:
        self.items.append(line)
        self.lines.append(line)
        return line.result

    def grid(self, title: str, labels: Sequence[str], used: Sequence[Expr] = ()) -> Grid:
        self.grids.append(Grid(title, labels, used))
        return self.grids[-1]


def waiver(line: Line) -> str:
    """The word that waives a line of advice."""
    return line.name.removeprefix("u_")


def share_of(needed: Expr, provided: Expr) -> Expr:
    """A utilisation, where nothing at all may be provided."""
    return where(provided > 0, needed / provided, where(needed > 0, LACKING, 0))
