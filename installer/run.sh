#!/bin/sh
# Set up, then run lashing-app with these arguments. With none, check the demonstration ship's full plan.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
sh "$root/installer/setup.sh"
[ $# -gt 0 ] || set -- check "$root/ship_data/demo/plans/full.edi" --ship demo --pdf report.pdf
exec "$root/.venv/bin/lashing-app" "$@"
