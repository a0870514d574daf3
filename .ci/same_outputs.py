"""Checks that a notebook is valid, and that running it under Jupyter gave the outputs it had."""

import sys

import nbformat


def shown(cell: nbformat.NotebookNode) -> tuple[str, list[tuple[str, str]]]:
    """A cell's standard output, and its tables, images and values."""
    text = "".join(o.text for o in cell.outputs if o.get("name") == "stdout")
    rich = [
        next((kind, o.data[kind].strip()) for kind in ("image/png", "text/html", "text/plain") if kind in o.data)
        for o in cell.outputs
        if "data" in o
    ]
    return text, rich


def cells(path: str) -> list[nbformat.NotebookNode]:
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    # The first cell sets the class path, which the kernel reports.
    return [cell for cell in notebook.cells if cell.cell_type == "code"][1:]


written, again = map(cells, sys.argv[1:])
kinds = {kind for cell in written for kind, _ in shown(cell)[1]}
assert kinds == {"image/png", "text/html"}, kinds
for before, after in zip(written, again, strict=True):
    assert shown(before) == shown(after), f"{before.source}\n{shown(before)!s:.900}\n{shown(after)!s:.900}"
