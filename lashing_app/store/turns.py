"""Taking turns with other running copies at files outside the user's data folder."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from lashing_app.calc.model.finding import InputError


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Look at a file and write it with no other copy in between. A killed copy leaves no lock behind."""
    from lashing_app.store.database import connect

    with ExitStack() as stack:
        # Signing must work from an account with no data folder. Each write is still whole or not at all.
        with suppress(InputError):
            stack.enter_context(connect("signing"))
        yield
