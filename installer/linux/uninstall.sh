#!/bin/sh
# Remove lashing-app for this user. The user's data folder is left as it is.
set -eu
target=$HOME/.local/opt/lashing-app
share=${XDG_DATA_HOME:-$HOME/.local/share}
link=$HOME/.local/bin/lashing-app

if [ ! -d "$target" ]; then
    echo "lashing-app is not installed for this user."
    exit 0
fi
[ "$(readlink "$link")" != "$target/lashing-app" ] || rm "$link"
rm -f "$share/applications/lashing-app.desktop"
rm -rf "$target"
echo "Removed lashing-app. Your ships, users and log are kept in ${LASHING_APP_HOME:-$share/lashing-app}"
