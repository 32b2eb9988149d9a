"""What the plans cannot show for want of data."""

from collections.abc import Iterator, Sequence

from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.records import Case
from lashing_app.calc.model.ship import Ship
from lashing_app.messages import planning as messages
from lashing_app.planning.heights import views_of


def gaps_in(ship: Ship, cases: Sequence[Case]) -> Iterator[Finding]:
    if not ship.lines:
        yield messages.NO_STACKS.finding(ship=ship.name)
        return
    if silent := sum(line.reefer_tiers is None for line in ship.lines):
        yield messages.NO_PLUGS.finding(count=f"{silent:,}", total=f"{len(ship.lines):,}")
    if not views_of(ship):
        yield messages.NO_CONNING.finding()
    if not cases:
        yield messages.NO_CASES.finding()
    elif not any(c.verdict == "pass" and c.condition.containers and not c.condition.harbour for c in cases):
        yield messages.NO_SAMPLES.finding()
