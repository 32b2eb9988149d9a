#!/bin/sh
# Build the Windows installer, install it under Wine, and try the installed program. It needs root.
#   test.sh [--installer FILE] [--suite [PYTEST ARGUMENT...]]
# --installer  tries that installer, such as a release. Otherwise one is built that is for tests only.
# --suite      then runs the test suite there too.
set -eu
installer=
if [ "${1:-}" = --installer ]; then
    installer=$(realpath -e "${2:?Name the installer.}")
    shift 2
fi
[ "${1:---suite}" = --suite ] || {
    echo "$1 is not understood. The options are --installer FILE, and then --suite." >&2
    exit 2
}
cd "$(dirname "$0")/../.."
for tools in wine dev; do sh installer/setup.sh $tools; done
sh installer/windows/wine.sh --version

if [ -z "$installer" ]; then
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    (
        export LASHING_APP_HOME="$scratch" LASHING_APP_KEY_PASSPHRASE="for tests only"
        .venv/bin/lashing-app ship key "$scratch/key"
        .venv/bin/lashing-app ship approve ship_data/demo-manual --tests test_conditions/demo-manual \
            --key "$scratch/key" --by "A test" --out "$scratch/test.ship"
    ) >/dev/null
    sh installer/windows/build.sh --test-python --ship "$scratch/test.ship"
    installer=$PWD/dist/$(.venv/bin/lashing-app --version | tr ' ' -)-TEST-ONLY-setup.exe
fi
LASHING_APP_INSTALLER=$installer xvfb-run --auto-servernum --server-args "-screen 0 1366x768x24" \
    .venv/bin/python -m pytest --noconftest --exitfirst --verbose --timeout 1200 tests/installer/under_wine.py
echo "The window's pictures and the report are in build/wine."
[ $# -eq 0 ] || { shift && sh installer/windows/suite.sh "$@"; }
