@echo off
set "XLREL_HOME=%LOCALAPPDATA%\Programs\xlrel"
cd /d "%SystemRoot%"
if not exist "%XLREL_HOME%\python\python.exe" goto folder
"%XLREL_HOME%\python\python.exe" -I -m xlrel.windows_setup uninstall
if not errorlevel 1 goto folder
pause
exit /b 2

:folder
rem One block, read before it runs, because this file may be among those removed.
(
    if exist "%XLREL_HOME%" rmdir /s /q "%XLREL_HOME%"
    if exist "%XLREL_HOME%\python" echo Some files are in use. Close Excel and Calc, and delete "%XLREL_HOME%".
    if not exist "%XLREL_HOME%\python" echo xlrel has been removed.
    pause
    exit 0
)
