@echo off
rem Runs the Gatewright that was unpacked with this file.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %GATEWRIGHT_JAVA_OPTS% -jar "%~dp0..\lib\gatewright.jar" %*
exit /b %ERRORLEVEL%
