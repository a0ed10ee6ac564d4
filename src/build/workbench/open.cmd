@echo off
rem Opens the redalloc workbench in your browser.
title redalloc
if not exist "%~dp0bin\redalloc.cmd" (
    echo Unpack the archive first: right-click it and choose "Extract All".
    pause
    exit /b 1
)
rem The path is kept first, because cmd may work it out anew after a change of folder.
set "LAUNCHER=%~dp0bin\redalloc.cmd"
rem New studies are saved in the current folder, which must outlast this version's own.
set "STUDIES=%USERPROFILE%\redalloc studies"
if not exist "%STUDIES%" mkdir "%STUDIES%"
if "%~1"=="" cd /d "%STUDIES%" && echo Studies are saved in "%STUDIES%".
echo redalloc opens in your browser. Keep this window open while you work. To stop, close it.
call "%LAUNCHER%" open %*
if errorlevel 1 pause
