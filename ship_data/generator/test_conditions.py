"""python -m ship_data.generator.test_conditions: write the test conditions and their results again."""

import hashlib
import sys
from pathlib import Path

import lashing_app
from lashing_app.calc.model.finding import InputError
from lashing_app.formats.condition.saved import SUFFIX, ShipReference, write_condition
from lashing_app.formats.condition.test_folder import RESULT_SUFFIX, read_result, write_result
from lashing_app.formats.files import write_atomically
from lashing_app.verification.cases import record
from lashing_app.verification.compare import LAST_DIGIT, compare
from lashing_app.version import CALCULATION_VERSION
from ship_data.generator.test_conditions_stows import STOWS

ROOT = Path(__file__).parents[2] / "test_conditions"


class ResultsChangedError(Exception):
    """The same input gives another result, and the calculation's version does not say so (An5-3)."""


def files_of(source: str, folder: Path) -> dict[Path, bytes]:
    """What a ship's folder should hold. A result that has not changed keeps its very bytes."""
    ship = lashing_app.load_ship(source)
    files = {}
    for name, condition in STOWS[source](ship).items():
        data = write_condition(condition, ShipReference(name=ship.name, source=source))
        inputs = hashlib.sha256(ship.fingerprint.encode() + data).hexdigest()
        case, path = record(ship, name, condition), folder / (name + RESULT_SUFFIX)
        old = read_result(path) if path.exists() else None
        if old and old.inputs == inputs and old.calculation_version >= CALCULATION_VERSION:
            stored = old.case(name, condition)
            comparison = compare(stored, case)
            if not comparison.passed or any(
                abs(value.computed - value.expected) > LAST_DIGIT for value in comparison.differences
            ):
                raise ResultsChangedError(
                    f"The result of {source} {name} has changed, though its input has not. If that is meant, "
                    f"raise CALCULATION_VERSION above {old.calculation_version} in lashing_app/version.py."
                )
            case = stored
        files[folder / (name + SUFFIX)] = data
        files[path] = write_result(case, CALCULATION_VERSION, inputs)
    return files


def write_all(root: Path) -> None:
    """Nothing is written unless every result may be."""
    files = {path: data for source in STOWS for path, data in files_of(source, root / source).items()}
    for path, data in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, data)
    for source in STOWS:
        for path in (root / source).iterdir():
            if path not in files and path.name.endswith((SUFFIX, RESULT_SUFFIX)):
                path.unlink()


def main() -> None:
    try:
        write_all(ROOT)
    except (ResultsChangedError, InputError) as error:
        sys.exit(str(error))
    print(f"Wrote {ROOT} for calculation version {CALCULATION_VERSION}.")


if __name__ == "__main__":
    main()
