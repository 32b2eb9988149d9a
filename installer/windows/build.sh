#!/bin/sh
# Set up, then build the Windows installer into dist/, on Linux. Takes --ship FILE and --test-python.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
sh "$root/installer/setup.sh" windows
PYTHONPATH=$root exec "$root/.venv/bin/python" -m installer.windows.build "$@"
