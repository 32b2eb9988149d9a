#!/bin/sh
# Install lashing-app for this user, or upgrade it. The user's data folder is left as it is.
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
target=$HOME/.local/opt/lashing-app
menu=${XDG_DATA_HOME:-$HOME/.local/share}/applications
program=$target/lashing-app

fail() {
    printf '\n%s\n' "$@" >&2
    exit 1
}

with_ship=
fingerprint=
while [ $# -gt 0 ]; do
    case $1 in
    --with-ship) with_ship=yes ;;
    --fingerprint | --fingerprint=*)
        if [ "$1" = --fingerprint ]; then fingerprint=${2:-} && shift $(($# > 1)); else fingerprint=${1#*=}; fi
        [ -n "$fingerprint" ] || fail "NOT INSTALLED: give the key's fingerprint after --fingerprint, in quotes."
        with_ship=yes
        ;;
    *) fail "NOT INSTALLED: $1 is not understood. The options are --with-ship and --fingerprint \"FINGERPRINT\"." ;;
    esac
    shift
done

echo "Checking the files..."
(cd "$here" && sha256sum --check --quiet --strict SHA256SUMS) ||
    fail "NOT INSTALLED: the files named above are damaged or missing. Unpack the .tar.gz again, or get a new copy."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch" "$target.new"' EXIT
trap 'exit 1' HUP INT TERM
# The copy is whole, and known to start, before the old release goes.
rm -rf "$target.new"
mkdir -p "$target.new" "$menu" "$HOME/.local/bin" && cp -RP "$here/." "$target.new" ||
    fail "NOT INSTALLED: the program could not be copied to $target. Is the disk full?"
chmod +x "$target.new/lashing-app"
"$target.new/lashing-app" --version ||
    fail "NOT INSTALLED: the program does not start on this system. Ask its supplier for a build for this Linux."
rm -rf "$target"
mv "$target.new" "$target"
cd "$scratch"
ln -sf "$program" "$HOME/.local/bin/lashing-app"
quoted=$(printf %s "$program" | sed 's/\\/\\\\\\\\/g; s/["`$]/\\\\&/g; s/%/%%/g')
cat >"$menu/lashing-app.desktop" <<ENTRY
[Desktop Entry]
Type=Application
Name=lashing-app
Comment=Check a container ship's stow and lashing
Exec="$quoted" open %f
Icon=$target/lashing-app.png
Terminal=false
Categories=Science;Engineering;
StartupWMClass=lashing-app
ENTRY
echo "Copied to $target, with a menu entry."

# Graphics drivers belong to the system and cannot come with the program.
missing=$(LD_LIBRARY_PATH=$target/_internal ldd "$target/_internal/PySide6/Qt/plugins/platforms/libqxcb.so" 2>/dev/null |
    sed -n 's/ *=> not found//p' | sort -u)
[ -z "$missing" ] || printf '%s\n' "WARNING: the window will not open until these system libraries are installed:" "$missing" >&2

ship=$target/approved.ship
installed=
if [ -f "$ship" ]; then
    answer=n
    if [ -n "$with_ship" ]; then
        answer=y
    elif [ -t 0 ]; then
        LASHING_APP_HOME=$scratch "$program" ship show "$ship" || true
        printf '\nInstall this ship now? It needs the approval papers, for the fingerprint of the key,\nand an administrator; the first one is made here. [Y/n] '
        read -r answer || answer=n
    fi
    case $answer in
    '' | [Yy]*) if "$program" ship install "$ship" ${fingerprint:+--fingerprint "$fingerprint"}; then installed=yes; fi ;;
    esac
fi

# In an empty data folder, so that nobody has to sign in and the ship's own records stay as they are.
verify() {
    printf '\nRunning the test conditions of %s...\n' "$1"
    LASHING_APP_HOME=$scratch "$program" verify --ship "$1" ||
        fail "************************************************************" \
            "THE TEST CONDITIONS FAILED. DO NOT USE THIS PROGRAM." \
            "Send the text above to its supplier."
}
verify demo
[ ! -f "$ship" ] || verify "$ship"
[ -z "$installed" ] || printf '\n%s\n' "The ship is installed. The warning above says otherwise only because this run does not see your data."
printf '\n%s\n' "Installed, and the test conditions agree. Start lashing-app from the menu."
if [ -f "$ship" ] && [ -z "$installed" ]; then
    echo "The ship that came with it is NOT installed. Choose Ship > Install a ship, and pick $ship"
    [ -z "$with_ship" ] || exit 1
fi
echo "Once your ship is installed, run her test conditions in the program too: that run goes on her record."
