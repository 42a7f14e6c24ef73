@echo off
if not exist "%~dp0python\python.exe" goto packed
"%~dp0python\python.exe" -I -m xlrel.windows_setup install
set XLREL_STATUS=%errorlevel%
pause
exit /b %XLREL_STATUS%

:packed
echo Unpack the zip first: right-click it and choose Extract All. Then run Install.cmd in the new folder.
pause
exit /b 2
