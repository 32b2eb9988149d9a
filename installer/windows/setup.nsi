; The Windows installer. build.py compiles it, and defines VERSION, BUNDLE (a folder) and SETUP (the output).
; It installs for one user, as the data is one user's, and so needs no administrator's rights.
; The data is in $LOCALAPPDATA\lashing-app, which nothing here touches.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
CRCCheck force
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define APP "lashing-app"
!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${APP}"

Name "${APP} ${VERSION}"
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\${APP}"
InstallDirRegKey HKCU "${KEY}" InstallLocation ; an upgrade goes where the older release is
ShowInstDetails show

!define MUI_ICON "${BUNDLE}/${APP}.ico"
!define MUI_UNICON "${BUNDLE}/${APP}.ico"
!define MUI_FINISHPAGE_NOAUTOCLOSE
!define MUI_FINISHPAGE_TEXT "The test conditions agree.$\r$\n$\r$\nOnce your ship is installed, run her test conditions in the program too: that run goes on her record."
!define MUI_FINISHPAGE_RUN "$INSTDIR\${APP}-window.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "The program will be removed. Your ships, users and log are kept."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A program that is running cannot be opened for writing.
!macro RequireClosed FILE
  ${DoWhile} ${FileExists} "$INSTDIR\${FILE}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${FILE}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close ${APP} first." /SD IDCANCEL IDRETRY`
      SetErrorLevel 1
      Abort "${APP} is still running. Nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

; By name, so that nothing else in the folder is lost. An old release's files left behind would break the seal.
!macro RemoveProgram
  !insertmacro RequireClosed "${APP}.exe"
  !insertmacro RequireClosed "${APP}-window.exe"
  RMDir /r "$INSTDIR\_internal"
  RMDir /r "$INSTDIR\licences"
  Delete "$INSTDIR\${APP}.exe"
  Delete "$INSTDIR\${APP}-window.exe"
  Delete "$INSTDIR\${APP}.ico"
  Delete "$INSTDIR\approved.ship"
  Delete "$INSTDIR\SHA256SUMS"
  Delete "$INSTDIR\TEST-ONLY.txt"
!macroend

!macro Verify SHIP
  DetailPrint "Running the test conditions of ${SHIP}"
  nsExec::ExecToLog '"$INSTDIR\${APP}.exe" verify --ship "${SHIP}"'
  Pop $0
  ${If} $0 != "0"
    MessageBox MB_ICONSTOP "THE TEST CONDITIONS FAILED. DO NOT USE THIS PROGRAM.$\r$\nSend the details in the installer's window to its supplier." /SD IDOK
    SetErrorLevel 1
    Abort "THE TEST CONDITIONS FAILED ($0). DO NOT USE THIS PROGRAM."
  ${EndIf}
!macroend

Function .onInit
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "${APP} needs Windows 10 or newer." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${BUNDLE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  SetOutPath "$DOCUMENTS" ; the folder that the shortcut starts in
  CreateShortcut "$SMPROGRAMS\${APP}.lnk" "$INSTDIR\${APP}-window.exe"
  WriteRegStr HKCU "${KEY}" DisplayName "${APP}"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" DisplayIcon "$INSTDIR\${APP}.ico"
  WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1

  ${If} ${FileExists} "$INSTDIR\approved.ship"
    StrCpy $0 "declined"
    ${If} ${Cmd} `MessageBox MB_YESNO|MB_ICONQUESTION "Install the ship that came with the program? It needs the approval papers, for the key's fingerprint, and an administrator of ${APP}; the first one is made now." /SD IDNO IDYES`
      ; The console asks to confirm the fingerprint. It stays open, since it shows the recovery code only once.
      ExecWait '"$SYSDIR\cmd.exe" /s /c ""$INSTDIR\${APP}.exe" ship install "$INSTDIR\approved.ship" && (pause & exit 0) || (pause & exit 1)"' $0
    ${EndIf}
    ${If} $0 != "0"
      MessageBox MB_ICONINFORMATION "The ship is NOT installed. Choose Ship > Install a ship, and pick $INSTDIR\approved.ship" /SD IDOK
    ${EndIf}
  ${EndIf}

  ; In an empty data folder, so that nobody has to sign in and the ship's own records stay as they are.
  InitPluginsDir
  ReadEnvStr $1 LASHING_APP_HOME
  System::Call 'kernel32::SetEnvironmentVariable(t "LASHING_APP_HOME", t "$PLUGINSDIR\data")'
  !insertmacro Verify "demo"
  ${If} ${FileExists} "$INSTDIR\approved.ship"
    !insertmacro Verify "$INSTDIR\approved.ship"
  ${EndIf}
  ; The last page starts the program, which must find the real data.
  System::Call 'kernel32::SetEnvironmentVariable(t "LASHING_APP_HOME", t r1)'
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${APP}.lnk"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
