#!/bin/sh
# Set up, then build the Linux bundle into dist/. Takes --ship FILE.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
sh "$root/installer/setup.sh" installer
PYTHONPATH=$root exec "$root/.venv/bin/python" -m installer.build "$@"
