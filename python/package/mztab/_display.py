"""Shows documents and tables in a notebook. Text from a file stays text."""

from html import escape

from ._native import Table

ROWS = 5
ASSAYS = 12
COLUMNS = 24
CHARACTERS = 60


def table_html(table: Table, rows: int = ROWS) -> str:
    columns = list(table.head(rows).to_dict(lists="join").items())[:COLUMNS]
    header = "".join(f"<th>{_text(name)}</th>" for name, _ in columns)
    lines = [f"<tr>{header}</tr>"]
    for row in zip(*(values for _, values in columns), strict=True):
        lines.append("<tr>" + "".join(f"<td>{_text(cell)}</td>" for cell in row) + "</tr>")
    size = "{} rows, {} columns".format(*table.shape)
    # Notebooks would set what stands between two dollar signs as a formula.
    box = '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x: auto">'
    return f"{box}<table>{''.join(lines)}</table><small>{size}</small></div>"


def document_html(
    version: str, title: object, design: Table | None, tables: dict[str, Table]
) -> str:
    parts = [f"<p><b>mzTab {version}</b> {escape(str(title or ''))}</p>"]
    if design is not None and len(design) > 0:
        parts.append(f"<p><b>Design</b></p>{table_html(design, ASSAYS)}")
    for prefix, table in tables.items():
        parts.append(f"<p><b>{escape(prefix)}</b></p>{table_html(table)}")
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _text(cell: object) -> str:
    text = "null" if cell is None else str(cell)
    return escape(text if len(text) <= CHARACTERS else text[:CHARACTERS] + "…")
