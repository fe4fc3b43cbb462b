"""Tables in Markdown, and bar charts in SVG."""

import math
from html import escape


def print_table(rows: list[list[str]]) -> None:
    """The first row is the head. All columns but the first hold figures."""
    widths = [max(3, *map(len, column)) for column in zip(*rows)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    for row in (rows[0], rule, *rows[1:]):
        cells = [row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]
        print(f"| {' | '.join(cells)} |")
    print(flush=True)


def lead_chart(title: str, series: dict[str, dict[str, float]]) -> str:
    """Draws one bar for each case and series, from 1 to the lead, on a logarithmic scale."""
    cases = list(next(iter(series.values())))
    colours = dict(zip(series, ("#1f6fb2", "#e69f00")))
    top, bar, width = 64, 11, 720
    row = bar * len(series) + 8
    bottom = top + row * len(cases)

    def place(lead: float) -> float:
        return 250 + 85 * math.log2(min(max(lead, 0.5), 32))

    def text(x: float, y: float, content: str, more: str = "") -> str:
        return f'<text x="{x:.0f}" y="{y:.0f}" {more}>{escape(content)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 30}" '
        'font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(16, 24, title, 'font-size="15" font-weight="bold"'),
    ]
    for index, (name, colour) in enumerate(colours.items()):
        parts.append(f'<rect x="{16 + 110 * index}" y="36" width="11" height="11" fill="{colour}"/>')
        parts.append(text(32 + 110 * index, 46, name))
    for tick in (0.5, 1, 2, 4, 8, 16, 32):
        stroke = "#333" if tick == 1 else "#ddd"
        parts.append(f'<path d="M{place(tick):.0f} {top - 4}V{bottom}" stroke="{stroke}"/>')
        parts.append(text(place(tick), bottom + 16, f"{tick:g}×", 'text-anchor="middle"'))
    for index, case in enumerate(cases):
        parts.append(text(155, top + row * index + row / 2, case, 'text-anchor="end"'))
        for position, (name, colour) in enumerate(colours.items()):
            lead = series[name][case]
            left, right = sorted((place(1), place(lead)))
            y = top + row * index + bar * position
            size = f'width="{right - left:.0f}" height="{bar - 1}"'
            parts.append(f'<rect x="{left:.0f}" y="{y}" {size} fill="{colour}"/>')
            parts.append(text(right + 4, y + 9, f"{lead:.1f}", 'font-size="10"'))
    return "\n".join([*parts, "</svg>\n"])
