"""A beam workbook's Sizing sheet. Its searches take a moment, so they run only while asked for."""

from collections.abc import Mapping
from typing import Any

from shearcon.beams.sections import FAMILIES
from shearcon.design.calculation import Calculation
from shearcon.design.sizing import KEPT, NONE_PASSES
from shearcon.sheets.formulas.line_formula import ALL_INPUTS
from shearcon.sheets.layout.new_book import Book
from shearcon.sheets.layout.notice import TEST, call_of_add_in, if_answering, write_notice

LIST_COLUMN = 8
# The cells that repeat the first design: each one's label, and its column in the table.
OF_LIGHTEST = {
    "lightest_section": ("Lightest section of that family", "A"),
    "lightest_connectors": ("Its connectors", "D"),
    "lightest_camber": ("Its camber", "E"),
}
_WIDTHS = (24, 11, 16, 9, 11, 11, 54)
_NONE_FOUND = '"none found"'
_TABLE, _FIRST_INPUT = 10, 20  # rows, from 0
_NOTE = (
    "While the search is on, every edit waits for it. To adopt a design, type it on the Beam sheet, with + "
    "between counts, and clear any end zone. The bounds are among the inputs there."
)


def write_sizing(book: Book, sheet: Any, calculation: Calculation, values: Mapping[str, Any]) -> None:
    last, us = len(_WIDTHS) - 1, calculation.system == "US"
    for column, width in enumerate((*_WIDTHS, 3, 18)):
        sheet.set_column(column, column, width)
    sheet.merge_range(0, 0, 0, last, "Sizing, with all else as on the Beam sheet", book.format("heading"))
    write_notice(book, sheet, [TEST])
    choices = {
        "search": ("Search now", "no", ["no", "yes"]),
        "family": ("Family of sections", "W" if us else "IPE", list(FAMILIES)),
    }
    for row, (name, (label, default, words)) in enumerate(choices.items(), 2):
        sheet.write_row(row, 0, [label, ""], book.format("label"))
        sheet.write(row, 2, values.get(name, default), book.format("input"))
        sheet.data_validation(row, 2, row, 2, {"validate": "list", "source": words})
        book.define(name, sheet, f"C{row + 1}")
    options = ',"US"' if us else ""
    for row, (name, (label, formula)) in enumerate(_answers(options).items(), 4):
        sheet.write_row(row, 0, [label, ""], book.format("label", text_wrap=False))
        sheet.write_formula(row, 2, f"={formula}", book.format("value", bold=True))
        book.define(name, sheet, f"C{row + 1}")
    sheet.merge_range(8, 0, 8, last, _NOTE, book.format("remark"))
    sheet.set_row(8, 27)
    _write_designs(book, sheet, _on_request(f"BEAM_SIZE({ALL_INPUTS},family{options})", '""', '""'))
    heading = "The inputs by name, as a TOML file or a schedule gives them"
    sheet.merge_range(_FIRST_INPUT - 1, 0, _FIRST_INPUT - 1, last, heading, book.format("heading"))
    for row, name in enumerate(calculation.inputs, _FIRST_INPUT):
        sheet.write(row, 0, name, book.format("label", text_wrap=False))
        sheet.write_formula(row, 1, f'=IF(ISBLANK({name}),"",{name})', book.format("value", shrink=True))
    book.define(ALL_INPUTS, sheet, f"A{_FIRST_INPUT + 1}:B{_FIRST_INPUT + len(calculation.inputs)}")
    sheet.print_area(0, 0, _TABLE + KEPT, last)


def _write_designs(book: Book, sheet: Any, formula: str) -> None:
    last = len(_WIDTHS) - 1
    sheet.write_array_formula(_TABLE, 0, _TABLE + KEPT, last, f"{{={formula}}}", book.format("header"))
    for row in range(_TABLE, _TABLE + KEPT + 1):
        sheet.set_row(row, 27 if row == _TABLE else 53)
        for column, digits in enumerate(("General", "0.0", "General", "0", "General", "0.000", "General")):
            align = "left" if column in (0, last) else "right"
            look = book.format(
                "header" if row == _TABLE else "label",
                num_format=digits,
                align=align,
                indent=int(column == last),
            )
            if column or row > _TABLE:
                sheet.write_number(row, column, 0, look)


def _answers(options: str) -> dict[str, tuple[str, str]]:
    def of_lightest(column: str) -> str:
        return _on_request(f'IF(G{_TABLE + 1}="{NONE_PASSES}",{_NONE_FOUND},{column}{_TABLE + 2})')

    # A search that finds nothing is #N/A. So is one whose server died, and then so is the next call.
    nothing = f"IF(ISNUMBER({call_of_add_in()}),{_NONE_FOUND},NA())"
    fewest = f"_xlfn.IFNA(BEAM_FEWEST_CONNECTORS({ALL_INPUTS}{options}),{nothing})"
    return {
        "fewest_connectors": ("Fewest connectors, for this section", _on_request(fewest)),
        **{name: (label, of_lightest(column)) for name, (label, column) in OF_LIGHTEST.items()},
    }


def _on_request(formula: str, idle: str = '"not searched"', unusable: str = '"check input"') -> str:
    return if_answering(TEST, f'IF(search="yes",IF(verdict="CHECK INPUT",{unusable},{formula}),{idle})')
