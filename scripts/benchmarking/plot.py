"""The number of instances solved against time, as SVG."""
from math import floor, log10

from .records import Record

WIDTH, HEIGHT = 720, 420
LEFT, RIGHT, TOP, BOTTOM = 64, 696, 24, 364


def solved_against_time(records: list[Record]) -> str:
    curves = [("bicert, solve and check", "#0072b2", sorted(filter(None, (r.own_time() for r in records))))]
    if any(r.mibs_status for r in records):
        curves.append(("MibS", "#d55e00", sorted(filter(None, (r.mibs_time() for r in records)))))
    limit = max(r.time_limit for r in records)
    first_decade = floor(log10(min([limit / 10] + [times[0] for _, _, times in curves if times])))

    def x(seconds: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * (log10(seconds) - first_decade) / (log10(limit) - first_decade), 1)

    def y(count: int) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * count / len(records), 1)

    def label(across: float, down: float, text: str, anchor: str = "middle") -> str:
        return f'<text x="{across}" y="{down}" text-anchor="{anchor}">{text}</text>'

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
             f'height="{HEIGHT}" font-family="sans-serif" font-size="13">',
             "<title>Instances solved against time</title>",
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for seconds in [10.0**k for k in range(first_decade, floor(log10(limit / 1.5)) + 1)] + [limit]:
        parts += [f'<path d="M{x(seconds)} {TOP}V{BOTTOM}" stroke="#ddd"/>',
                  label(x(seconds), BOTTOM + 18, f"{seconds:g}")]
    step: int = next(m * 10**k for k in range(9) for m in (1, 2, 5) if 8 * m * 10**k >= len(records))
    for count in range(0, len(records) + 1, step):
        parts += [f'<path d="M{LEFT} {y(count)}H{RIGHT}" stroke="#ddd"/>',
                  label(LEFT - 8, y(count) + 4, str(count), "end")]
    parts += [label((LEFT + RIGHT) / 2, BOTTOM + 42, "seconds"),
              '<g transform="rotate(-90)">' + label(-(TOP + BOTTOM) / 2, 20, f"solved, of {len(records)}") + "</g>"]
    for place, (name, colour, times) in enumerate(curves):
        steps = "".join(f"H{x(seconds)}V{y(count)}" for count, seconds in enumerate(times, 1))
        legend = TOP + 18 + 20 * place
        parts += [f'<path d="M{LEFT} {BOTTOM}{steps}H{RIGHT}M{LEFT + 12} {legend - 4}h24" '
                  f'fill="none" stroke="{colour}" stroke-width="2"/>',
                  label(LEFT + 44, legend, f"{name}: {len(times)}", "start")]
    return "\n".join([*parts, "</svg>", ""])
