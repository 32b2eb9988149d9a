"""What the summary form of IACS UR S1A Annex 1 has for cargo: its head, the tonnes at each step, and its foot."""

from collections.abc import Iterator

from lashing_app.calc.model.result.sequence import CheckedMoment, CheckedSequence, CheckedStep
from lashing_app.calc.sequence.form import NetLoad, Rates, SummaryForm, SurveyStop
from lashing_app.calc.sequence.steps import ballast_codes
from lashing_app.present.numbers import figure, flagged, use_text, worst_shown
from lashing_app.present.sheet import Cell, Cells, Facts, Note, Part, Table, columns

_TANKS_ACROSS = 16
_NET_LOADS = (
    "Net load on a double bottom: (cargo + double-bottom contents) × h / V − T, with T the draught at mid-hold "
    "(IACS UR S1A Annex 1). For a pair, each is multiplied by V / h and the two are added (our reading). Downward is "
    "positive; containers and other weights are not counted. These figures inform: the limits are the hold mass curves."
)


def _rates(rates: Rates | None, unit: str) -> str:
    return f"{rates.greatest:,.0f} and {rates.mean:,.0f} {unit}" if rates else "not known"


def form_head(checked: CheckedSequence, form: SummaryForm) -> Iterator[Part]:
    sequence = checked.sequence
    yield Facts(
        "",
        [
            ("Ship", checked.given.ship.name),
            ("Port", form.port or "not given"),
            ("Water density", figure(sequence.first.water_density_t_m3, "t/m³", 3)),
            ("Cargo to load", figure(form.loaded_t or None, "t", 0)),
            ("Cargo to unload", figure(form.unloaded_t or None, "t", 0)),
            ("Loaders", str(form.loaders)),
            ("Cargo: greatest, mean", _rates(form.cargo_t_h, "t/h")),
            ("Ballast: greatest, mean", _rates(form.ballast_m3_h, "m³/h")),
        ],
    )
    sizes = form.sizes.values()
    yield Table(
        "",
        columns(["Hold", *form.sizes], "<" + ">" * len(sizes)),
        [
            ["Volume V, m³", *(figure(own.volume_m3, "", 0) for own in sizes)],
            ["Height h to the coaming top, m", *(figure(own.height_m) for own in sizes)],
        ],
    )


def survey_text(survey: SurveyStop) -> str:
    rest = "to come" if survey.to_come_t >= 0 else "to unload"
    return (
        f"Draught survey before step {survey.before_step}: cargo aboard {survey.aboard_t:,.0f} t, {rest} "
        f"{abs(survey.to_come_t):,.0f} t, bunkers {survey.bunkers_t:,.0f} t"
    )


def _ends(checked: CheckedSequence) -> Iterator[tuple[str, CheckedStep | None, CheckedMoment]]:
    yield "Start", None, checked.first
    yield from ((str(step.number), step, step.moments[-1]) for step in checked.steps)
    yield "End", None, checked.last


def _tonnes(mass_t: float, changed: bool) -> Cell:
    return Cell(figure(mass_t, "", 0), "strong" if changed else "muted", value=mass_t)


def cargo_table(checked: CheckedSequence) -> Table:
    codes = [own.hold.code for own in checked.first.state.holds]
    rows: list[Cells] = []
    for name, step, end in _ends(checked):
        pours = {own.code: own for own in step.pours if own.after_t != own.before_t} if step else {}
        grades = [(own.grade, own.density_t_m3) for own in pours.values()] if step else end.state.grades
        moments = step.moments if step else [end]
        worst = worst_shown(own.state.uses["hold-mass"] for own in moments if "hold-mass" in own.state.uses)
        rows.append(
            [
                Cell(name, "strong"),
                "; ".join(
                    dict.fromkeys(f"{grade}, {figure(density, 't/m³', 3)}" for grade, density in grades)
                ),
                *(_tonnes(own.cargo_t, not step or own.hold.code in pours) for own in end.state.holds),
                figure(end.state.cargo_t, "", 0),
                flagged(use_text(worst), worst.exceeded) if worst else Cell("–", "muted"),
            ]
        )
    heads = ["Step", "Grade and density", *codes, "Total", "Hold mass"]
    return Table("Cargo in each hold after each step, t", columns(heads, "<<" + ">" * (len(codes) + 2)), rows)


def ballast_tables(checked: CheckedSequence) -> Iterator[Table]:
    """Of the tanks that hold ballast at any time."""
    ends = [
        (name, step, {own.tank.code: own.mass.mass_t for own in end.state.tanks})
        for name, step, end in _ends(checked)
    ]
    used = [code for code in ballast_codes(checked.given.ship) if any(held[code] for _, _, held in ends)]
    for start in range(0, len(used), _TANKS_ACROSS):
        codes = used[start : start + _TANKS_ACROSS]
        rows: list[Cells] = []
        for name, step, held_t in ends:
            pumped = [own.code for own in step.transfers] if step else codes
            total = figure(sum(held_t[code] for code in used), "", 0)
            rows.append([Cell(name, "strong"), *(_tonnes(held_t[c], c in pumped) for c in codes), total])
        heads = columns(["Step", *codes, "All tanks"], "<" + ">" * (len(codes) + 1))
        yield Table("Ballast in each tank after each step, t", heads, rows)


def _net_row(load: NetLoad) -> Cells:
    unit, digits = ("t/m²", 2) if len(load.holds) == 1 else ("t", 0)
    return [
        " and ".join(load.holds),
        figure(load.greatest, unit, digits),
        load.greatest_at.name,
        figure(load.least, unit, digits),
        load.least_at.name,
    ]


def form_foot(form: SummaryForm) -> Iterator[Part]:
    heads = columns(["Hold", "Greatest", "When", "Least", "When"], "<><><")
    yield Table(
        "Net load on each double bottom, and on each pair", heads, [*map(_net_row, form.net_loads)], 2
    )
    yield Note(_NET_LOADS)
