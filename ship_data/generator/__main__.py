"""python -m ship_data.generator: write both ship folders again."""

from pathlib import Path

import lashing_app
from lashing_app.formats.baplie_writer import write_baplie
from lashing_app.formats.files import write_atomically
from ship_data.generator.design import Design
from ship_data.generator.flotation import flotation
from ship_data.generator.plans import condition_of, full_stow, numbered, overloaded_stow
from ship_data.generator.ship_folder import ship_files
from ship_data.generator.ships import DEMO, DESIGNS


def write_ship(design: Design, folder: Path) -> None:
    (folder / "plans").mkdir(parents=True, exist_ok=True)
    for name, data in ship_files(design).items():
        write_atomically(folder / name, data)
    voyage = design.voyage
    full = full_stow(design, lashing_app.load_ship(folder))
    plans = {"full": (full, voyage.title)}
    if design is DEMO:
        plans["overloaded"] = (overloaded_stow(full), f"{voyage.title}, with stowage mistakes")
    for name, (stacks, title) in plans.items():
        plan = folder / "plans" / f"{name}.edi"
        write_atomically(plan, write_baplie(numbered(condition_of(design, stacks))))
        text = (
            f"# The voyage of {plan.name}.\n"
            f'title = "{title}"\n'
            f"draught_m = {voyage.draught_m}\n"
            f"gm_m = {voyage.gm_m}\n"
            f'route = "{voyage.route}"\n'
        )
        write_atomically(plan.with_suffix(".toml"), text.encode())


def _summary(design: Design, plan: Path) -> str:
    condition = lashing_app.read_condition(plan)
    result = lashing_app.assess(lashing_app.load_ship(plan.parents[1]), condition)
    ballast, gm_m = flotation(design, result)
    uses = ", ".join(f"{subject.lower()} {check.ratio:.0%}" for subject, check in result.worst.items())
    return (
        f"{design.folder} {plan.name}: {len(condition.containers):,} boxes, {condition.mass_t:,.0f} t, "
        f"{result.verdict} ({uses}); GM {gm_m:.2f} m with {ballast.mass_t:,.0f} t of ballast "
        f"at x = {ballast.x_m:.0f} m"
    )


def main() -> None:
    for design in DESIGNS:
        folder = Path(__file__).parents[1] / design.folder
        write_ship(design, folder)
        for plan in sorted(folder.glob("plans/*.edi")):
            print(_summary(design, plan))


if __name__ == "__main__":
    main()
