#!/bin/sh
# Run a Windows program under Wine 10: wine.sh PROGRAM [ARGUMENT...]. It needs root.
# `lashing-app` and `lashing-app-window` stand for the installed launchers, and `wineserver` for Wine's own.
# Wine comes from Debian 13, since the Wine of Debian 12 loads no extension that is written in Rust.
set -eu
cache=${LASHING_APP_WINDOWS_CACHE:-$HOME/.cache/lashing-app-windows}
root=$cache/debian-13
[ "$(id -u)" = 0 ] || {
    echo "Run this as root: it makes a Debian system in $root and mounts it." >&2
    exit 1
}
if [ ! -x "$root/usr/lib/wine/wine64" ] || [ -d "$root/debootstrap" ]; then # that folder goes when it has finished
    echo "Fetching Wine into $root (1.4 GB)..." >&2
    rm -rf --one-file-system "$root"
    mkdir -p "$root"
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
    debootstrap --variant=minbase --include=wine64,wine,fonts-dejavu-core trixie "$root" ${mirror:+"$mirror"} >&2
fi

# The user's name puts a space and other scripts into the paths of the program and of its data.
export USER="Капитан Ωμέγα" WINEPREFIX="${WINEPREFIX:-$cache/computer}" HOME="$cache/home" LC_ALL=C.UTF-8
export XDG_RUNTIME_DIR="$HOME" WINEDEBUG="${WINEDEBUG:--all}" PATH=/usr/bin
# No .NET, browser or Linux menus. And not Wine's own C++ runtime, which would hide that the bundle lacks it.
export WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=;vcruntime140,vcruntime140_1,msvcp140,msvcp140_1,msvcp140_2=n"
mkdir -p "$HOME"
program=$1
shift
case $program in
wineserver) set -- wineserver "$@" ;;
lashing-app | lashing-app-window) set -- wine "C:\\users\\$USER\\AppData\\Local\\Programs\\lashing-app\\$program.exe" "$@" ;;
*) set -- wine "$program" "$@" ;;
esac
# Only this process sees the mounts. Every other folder stays where it is, and is on the drive Z:.
# shellcheck disable=SC2016
exec unshare --mount sh -c 'for folder in var/cache etc usr; do mount --bind "$0/$folder" "/$folder" || exit; done
    exec "$@"' "$root" "$@"
