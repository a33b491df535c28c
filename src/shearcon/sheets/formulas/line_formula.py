"""A calculation's line as the text of a cell's formula."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from shearcon.catalogue.description import sheet_literal
from shearcon.catalogue.expr import OMITTED, Expr
from shearcon.catalogue.operations import ATOM, COMPARISON, LOGIC, OPERATIONS, POWER, SUM
from shearcon.catalogue.units import System
from shearcon.design.calculation import LACKING, reference
from shearcon.sheets.formulas.excel_forms import FUNCTIONS, INFIX
from shearcon.xlsx.addresses import Area, address
from shearcon.xlsx.formula_text import literal

ALL_INPUTS = "beam_inputs"
NOTHING_THERE = '"none"'
_WITHOUT_SIGNS = 'SUBSTITUTE(SUBSTITUTE({0},"+",""),"-","")'
_ROOM = 99  # characters for each count of a list, which is more than all of them have together
# A checker reads these formulas, and an error in any line is meant to spread.
_FORMS = FUNCTIONS | {
    "and": "AND({all})",
    "or": "OR({all})",
    "given": "ISNUMBER({0})",
    "total": "SUMPRODUCT({0})",
    "formula": '_xlfn.IFNA(_xlfn.FORMULATEXT({0}),"")',
    "parts": f"(1+LEN({{0}})-LEN({_WITHOUT_SIGNS}))",
}


def is_list_of_counts(name: str) -> str:
    """No count may be left out, as in 26++26. With "e0" after them, no text but plain digits is a number."""
    tight = f'SUBSTITUTE({name}," ","")'
    has_gap = f'ISNUMBER(FIND("++","+"&SUBSTITUTE({tight},"-","+")&"+"))'
    digits = f'ISNUMBER(VALUE({_WITHOUT_SIGNS.format(tight)}&"e0"))'
    return f"AND({_FORMS['parts'].format(name)}>1,NOT({has_gap}),{digits})"


class FormulaText(NamedTuple):
    """`areas` places each grid's fields. `row`, from 0, is that of the grid's cell whose formula this is."""

    system: System
    areas: Mapping[Expr, Area]
    row: int = 0

    def __call__(self, expr: Expr, at_least: int = LOGIC) -> str:
        text, precedence = self._print(expr)
        return f"({text})" if precedence < at_least else text

    def _print(self, expr: Expr) -> tuple[str, int]:
        op, args = expr.op, expr.args
        if op == "not" and args[0].op == "eq":
            return "<>".join(self(arg, COMPARISON + 1) for arg in args[0].args), COMPARISON
        if op == "join":
            return "&".join(self(arg, SUM) for arg in args), COMPARISON
        if op in INFIX:
            level = OPERATIONS[op].precedence
            return f"{self(args[0], level + (level == POWER))}{INFIX[op]}{self(args[1], level + 1)}", level
        return self._atom(expr), ATOM

    def _atom(self, expr: Expr) -> str:
        op, args = expr.op, expr.args
        match op:
            case "input" | "step":
                return str(expr.data.name)
            case "const":
                as_typed = literal if isinstance(expr.data, str) else sheet_literal
                return NOTHING_THERE if expr is LACKING else as_typed(expr.data)
            case "call":
                return f"{expr.data.declaration.name}({self._arguments(args)})"
            case "whole":
                return f"{expr.data.function}({self._arguments([reference(ALL_INPUTS)])})"
            case "cells" | "field":
                return address(self.areas[expr].top + self.row, self.areas[expr].left)
            case "each":
                return self._column(args[0])
            case "largest" | "smallest":
                return f"{'MAX' if op == 'largest' else 'MIN'}({self._column(args[0])})"
            case "lookup":
                # A blank or negative place would not be found, and its #N/A would read as a missing add-in.
                return f"LOOKUP(MAX(0,{self(args[0])}),{self._column(args[1])},{self._column(args[2])})"
            case "part":
                spread = f'SUBSTITUTE(SUBSTITUTE({self(args[0])},"+","-"),"-",REPT(" ",{_ROOM}))'
                return f'VALUE("0"&TRIM(MID({spread},{1 + _ROOM * (expr.data - 1)},{_ROOM})))'
            case "mentions":
                return f"ISNUMBER(SEARCH({literal(expr.data)},{self(args[0])}))"
        operands = [self(operand) for operand in _operands(expr)]
        return _FORMS[op].format(*operands, all=",".join(operands))

    def _column(self, field: Expr) -> str:
        return str(field.data.column.name or self.areas[field].reference)

    def _arguments(self, args: Sequence[Expr]) -> str:
        # LibreOffice passes a skipped argument as 0, so one that is left out is written as empty text.
        texts = ['""' if arg is OMITTED else self(arg) for arg in args]
        return ",".join(texts + ['"US"'] * (self.system == "US"))


def _operands(expr: Expr) -> list[Expr]:
    """AND(AND(a,b),c) reads better as AND(a,b,c)."""
    if expr.op not in ("and", "or"):
        return list(expr.args)
    return [part for arg in expr.args for part in (_operands(arg) if arg.op == expr.op else [arg])]
