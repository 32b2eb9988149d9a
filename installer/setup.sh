#!/bin/sh
# Make .venv in this checkout, with all that the program needs. With "dev", the test tools too;
# with "installer" or "windows", what builds that bundle; with "wine", the system's tools that test the Windows one.
# It does nothing when that is already done.
set -eu
cd "$(dirname "$0")/.."

debian_install() {
    missing=
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    echo "Installing system packages:$missing" >&2
    # shellcheck disable=SC2086
    $sudo apt-get update -qq && $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $missing >&2 || {
        echo "Could not install them. Ask an administrator to install:$missing" >&2
        return 1
    }
}

python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' || {
    echo "lashing-app needs Python 3.11 or newer as python3." >&2
    exit 1
}
python3 -c 'import ensurepip' 2>/dev/null || debian_install python3-venv
# What Qt needs of the system. The command line works without them, so a failure here only warns.
if command -v dpkg-query >/dev/null; then
    debian_install libegl1 libgl1 libfontconfig1 libdbus-1-3 libxkbcommon0 libxkbcommon-x11-0 libxcb-cursor0 \
        libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-render-util0 libxcb-shape0 libxcb-xkb1 libglib2.0-bin || true
    case ${1:-} in
    dev) debian_install nsis || true ;; # a test compiles the Windows installer
    windows) debian_install nsis gcc-mingw-w64-x86-64-win32 ;;
    wine) debian_install debootstrap xvfb xdotool imagemagick poppler-utils && exit ;;
    esac
fi
[ -x .venv/bin/pip ] || python3 -m venv .venv

extra=${1:-}
stamp=.venv/installed-${extra:-run}
wanted="$PWD $(cat pyproject.toml installer/constraints.txt | cksum)"
if [ "$(cat "$stamp" 2>/dev/null)" != "$wanted" ]; then
    .venv/bin/python -m pip install --quiet --constraint installer/constraints.txt --editable ".${extra:+[$extra]}" >&2
    .venv/bin/python -m compileall -q lashing_app
    echo "$wanted" >"$stamp"
fi
