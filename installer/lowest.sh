#!/bin/sh
# Run the tests with the lowest version of each library that pyproject.toml allows. Arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."
venv=build/lowest
[ -x $venv/bin/uv ] || { python3 -m venv $venv && $venv/bin/pip install --quiet uv; }
install() { $venv/bin/uv pip install --quiet --python $venv/bin/python "$@"; }
install --upgrade --resolution lowest-direct --editable .
# The test tools at their pinned versions. A library that is there already stays as it is.
grep -iE '^(pytest|hypothesis|hatchling|grimp|pydifact|xlwt)' installer/constraints.txt | install --requirement -
exec $venv/bin/python -m pytest -q "$@"
