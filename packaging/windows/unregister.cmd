@echo off
rem Undoes register.cmd. An entry that is already gone is no fault.
setlocal
set "classes=HKCU\Software\Classes"

for %%k in (.celgraph celgraph.look celgraph.model) do reg delete "%classes%\%%k" /f >nul 2>nul
rem Other programs share the models' keys, so only our own value goes.
for %%e in (vrm pmx pmd glb gltf fbx) do reg delete "%classes%\.%%e\OpenWithProgids" /v celgraph.model /f >nul 2>nul

echo Done. Windows no longer opens files with celgraph.
pause
exit /b 0
