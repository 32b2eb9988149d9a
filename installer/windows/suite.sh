#!/bin/sh
# Run this checkout's tests under Wine, with the Python and libraries that test.sh left installed.
# Arguments go to pytest.
set -eu
cd "$(dirname "$0")/../.."
installed=$(echo "${WINEPREFIX:-${LASHING_APP_WINDOWS_CACHE:-$HOME/.cache/lashing-app-windows}/computer}"/drive_c/users/*/AppData/Local/Programs/lashing-app)
python=build/windows-suite
[ -d "$installed" ] || {
    echo "Nothing is installed under Wine. Run installer/windows/test.sh first." >&2
    exit 1
}
if ! cmp -s "$installed/SHA256SUMS" $python/SHA256SUMS; then
    rm -rf $python
    mkdir -p build
    cp -R "$installed/_internal" $python
    # The package comes from the checkout, and without the ._pth file Python heeds the tests' PYTHONPATH.
    rm -r $python/lashing_app $python/python311._pth
    # The test tools come last on Python's path, so none of their libraries hides a shipped one.
    .venv/bin/python -m installer.windows.sources "$PWD/$python/Lib/site-packages"
    mv $python/Lib/site-packages/PySide6/QtTest.pyd $python/Lib/site-packages/PySide6/Qt6Test.dll $python/PySide6
    echo ../../../.. >$python/Lib/site-packages/checkout.pth
    cp "$installed/SHA256SUMS" $python
fi
# UTF-8, as the launchers start Python.
PYTHONUTF8=1 exec sh installer/windows/wine.sh $python/python.exe -m pytest -q "$@"
