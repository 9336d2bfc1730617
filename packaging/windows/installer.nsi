; Installs FishGUI for the current user, with no administrator's rights.
; packaging/release/windows.py defines the names in capitals that are not defined here.

; Debian's NSIS can make a 64-bit installer. The NSIS for Windows makes a 32-bit one, which installs the same program.
!if /FileExists "${NSISDIR}\Stubs\lzma_solid-amd64-unicode"
  Target amd64-unicode
!else
  Target x86-unicode
!endif
SetCompressor /SOLID lzma
; Large enough to see that the two programs hold the same modules, and that NumPy and SciPy each have an OpenBLAS.
SetCompressorDictSize 64
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\FishGUI"
!define CLASSES "Software\Classes"
!define PROJECT_TYPE "FishGUI.Project"
!define UNINSTALLER "Uninstall FishGUI.exe"

Name "FishGUI"
OutFile "${TARGET}"
BrandingText "FishGUI ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\FishGUI"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"
Var OlderFolder

VIProductVersion "${FOUR_NUMBERS}"
VIAddVersionKey /LANG=0 "ProductName" "FishGUI"
VIAddVersionKey /LANG=0 "ProductVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "FileDescription" "FishGUI installer"
VIAddVersionKey /LANG=0 "CompanyName" "${PUBLISHER}"
VIAddVersionKey /LANG=0 "LegalCopyright" "${COPYRIGHT}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEFINISHPAGE_BITMAP "welcome.bmp"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_FINISHPAGE_RUN "$INSTDIR\FishGUI.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(ProjectsStay)"
!insertmacro MUI_PAGE_WELCOME
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE RequireWritableFolder
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!include "texts.nsh"

!macro Refuse REASON
  MessageBox MB_OK|MB_ICONSTOP "${REASON}" /SD IDOK
  Abort
!macroend

; A program that is running cannot be opened for writing. It is never closed by force: it may hold unsaved work.
!macro WaitUntilClosed FILE
  ${DoWhile} ${FileExists} "${FILE}"
    ClearErrors
    FileOpen $0 "${FILE}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillOpen)" /SD IDCANCEL IDRETRY`
      Abort
    ${EndIf}
  ${Loop}
!macroend

; Only FishGUI's own files are named, so whatever the user keeps in the folder stays, and the folder with it.
!macro RemoveProgram FOLDER
  !insertmacro WaitUntilClosed "${FOLDER}\FishGUI.exe"
  !insertmacro WaitUntilClosed "${FOLDER}\fishgui-cli.exe"
  Delete "${FOLDER}\FishGUI.exe"
  Delete "${FOLDER}\fishgui-cli.exe"
  RMDir /r "${FOLDER}\${LIBRARY_FOLDER}"
  RMDir /r "${FOLDER}\${LICENCE_FOLDER}"
  Delete "${FOLDER}\${UNINSTALLER}"
  RMDir "${FOLDER}"
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
  ${IfNot} ${AtLeastBuild} 17763
  ${OrIfNot} ${RunningX64}
    !insertmacro Refuse "$(WindowsTooOld)"
  ${EndIf}
  ReadRegStr $OlderFolder HKCU "${UNINSTALL_KEY}" "InstallLocation"
FunctionEnd

Function RequireWritableFolder
  ClearErrors
  CreateDirectory "$INSTDIR"
  GetTempFileName $0 "$INSTDIR"
  ${If} ${Errors}
    !insertmacro Refuse "$(NotWritable)"
  ${EndIf}
  Delete $0
FunctionEnd

Section
  Call RequireWritableFolder
  ; An older version's libraries must not mix with the new ones.
  !insertmacro RemoveProgram "$INSTDIR"
  ${If} $OlderFolder != ""
    !insertmacro RemoveProgram "$OlderFolder"
  ${EndIf}
  SetOutPath "$INSTDIR"
  File /r "${PROGRAM}\*"
  WriteUninstaller "$INSTDIR\${UNINSTALLER}"
  CreateShortcut "$SMPROGRAMS\FishGUI.lnk" "$INSTDIR\FishGUI.exe"

  WriteRegStr HKCU "${CLASSES}\.fishgui" "" "${PROJECT_TYPE}"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}" "" "$(ProjectType)"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}\DefaultIcon" "" "$INSTDIR\FishGUI.exe,0"
  WriteRegStr HKCU "${CLASSES}\${PROJECT_TYPE}\shell\open\command" "" '"$INSTDIR\FishGUI.exe" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "FishGUI"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\FishGUI.exe,0"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "Publisher" "${PUBLISHER}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\${UNINSTALLER}"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "EstimatedSize" ${SIZE_IN_KIB}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
SectionEnd

Section "Uninstall"
  !insertmacro RemoveProgram "$INSTDIR"
  Delete "$SMPROGRAMS\FishGUI.lnk"
  ; The compiled kernels go. The settings stay, and with them any copy of unsaved work.
  RMDir /r "$LOCALAPPDATA\FishGUI\Cache"
  RMDir "$LOCALAPPDATA\FishGUI"

  ReadRegStr $0 HKCU "${CLASSES}\.fishgui" ""
  ${If} $0 == "${PROJECT_TYPE}"
    DeleteRegKey HKCU "${CLASSES}\.fishgui"
  ${EndIf}
  DeleteRegKey HKCU "${CLASSES}\${PROJECT_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro AnnounceFileTypes
SectionEnd
