@echo off
rem Build dist\lashing-app-VERSION-setup.exe. Needs 64-bit Python 3.11 or newer and NSIS 3. Takes --ship FILE.
setlocal
set "ROOT=%~dp0..\.."
set "PYTHON=%ROOT%\build\venv\Scripts\python.exe"
if not exist "%PYTHON%" py -3 -m venv "%ROOT%\build\venv"
pushd "%ROOT%"
"%PYTHON%" -m pip install --quiet --constraint installer\constraints.txt --editable ".[installer]"
set FAILED=%ERRORLEVEL%
popd
if not %FAILED%==0 exit /b 1
set "PYTHONPATH=%ROOT%"
"%PYTHON%" -m installer.build %*
