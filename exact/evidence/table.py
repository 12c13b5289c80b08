"""A table, as a certificate writes it."""

from exact.model.table import Table


def table_document(table: Table) -> object:
    if table.complete:
        return table.levels[1:]
    numbers = map(table.number_of, table.problem.form.endowed())
    return {"listed": [table.levels[number or 0] for number in numbers]}
