@echo off
rem Makes looks open in celgraph, and offers celgraph under "Open with" for models. It changes this user's settings only.
setlocal DisableDelayedExpansion
set "editor=%~dp0celgraph-editor.exe"
rem Late expansion keeps characters such as an ampersand in the folder's name from being read as commands.
setlocal EnableDelayedExpansion
set "classes=HKCU\Software\Classes"
set "result=0"

if not exist "!editor!" (
    echo celgraph-editor.exe is not beside this file. Extract the whole zip first, then try again.
    pause
    exit /b 1
)

reg add "%classes%\celgraph.look" /ve /d "celgraph look" /f >nul
if errorlevel 1 set "result=1"
reg add "%classes%\celgraph.model" /ve /d "3D model" /f >nul
if errorlevel 1 set "result=1"
for %%k in (look model) do (
    reg add "%classes%\celgraph.%%k\DefaultIcon" /ve /d "!editor!,0" /f >nul
    if errorlevel 1 set "result=1"
    reg add "%classes%\celgraph.%%k\shell\open" /v FriendlyAppName /d "celgraph" /f >nul
    if errorlevel 1 set "result=1"
    reg add "%classes%\celgraph.%%k\shell\open\command" /ve /d "\"!editor!\" \"%%1\"" /f >nul
    if errorlevel 1 set "result=1"
)
reg add "%classes%\.celgraph" /ve /d "celgraph.look" /f >nul
if errorlevel 1 set "result=1"
for %%e in (vrm pmx pmd glb gltf fbx) do (
    reg add "%classes%\.%%e\OpenWithProgids" /v celgraph.model /t REG_SZ /f >nul
    if errorlevel 1 set "result=1"
)

if %result%==0 echo Done. Looks now open in celgraph. If you move this folder, run this file again.
if %result%==1 echo Windows did not allow every change.
pause
exit /b %result%
