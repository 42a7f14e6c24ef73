@echo off
if "%~1"=="" goto window
"%~dp0python\python.exe" -I -m xlrel %*
exit /b %errorlevel%

:window
rem A double click opens a prompt that knows the command.
setlocal
set "PATH=%~dp0;%PATH%"
"%~dp0python\python.exe" -I -m xlrel --help
cd /d "%USERPROFILE%"
"%ComSpec%" /k
