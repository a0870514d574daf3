@echo off
rem Runs the qtally command from an unpacked archive. Works from any folder.
rem No blocks in parentheses: a path under "Program Files (x86)" would end them early.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide Java's exit status.
set "ERRORLEVEL="

set "QTALLY_ROOT=%~dp0.."
if not exist "%QTALLY_ROOT%\qtally.jar" goto noJar

if defined JAVA_HOME goto fromHome
set "QTALLY_JAVA="
for %%j in (java.exe) do set "QTALLY_JAVA=%%~$PATH:j"
if defined QTALLY_JAVA goto run
>&2 echo qtally: a JDK, version 17 or later, is needed; java.exe is not on the PATH
exit /b 1

:fromHome
rem JAVA_HOME is often set with quotes in it.
set "QTALLY_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%QTALLY_JAVA%" goto run
>&2 echo qtally: a JDK, version 17 or later, is needed; "%QTALLY_JAVA%" was not found
exit /b 1

:noJar
>&2 echo qtally: "%QTALLY_ROOT%\qtally.jar" is missing; put the unpacked archive's bin folder on the PATH, and do not copy this script
exit /b 1

:run
"%QTALLY_JAVA%" "@%QTALLY_ROOT%\conf\jvm.options" %QTALLY_JAVA_OPTS% -jar "%QTALLY_ROOT%\qtally.jar" %*
exit /b %ERRORLEVEL%
