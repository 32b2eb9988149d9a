#!/bin/sh
# Set up, then run lashing-app with these arguments. With none, open the demonstration ship's full plan,
# or with no display check it and write report.pdf.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
sh "$root/installer/setup.sh"
plan=$root/ship_data/demo/plans/full.edi
if [ $# -eq 0 ] && [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]; then
    set -- open "$plan" --ship demo
elif [ $# -eq 0 ]; then
    set -- check "$plan" --ship demo --pdf report.pdf
fi
exec "$root/.venv/bin/lashing-app" "$@"
