@echo off
rem Runs Bitgrove with the Java of JAVA_HOME, or else the one on the PATH. It must be 25 or later.
setlocal
set "java=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"

rem An older Java refuses this flag.
"%java%" --sun-misc-unsafe-memory-access=allow -XX:AOTMode=off -version >nul 2>&1
if errorlevel 1 (
  echo error: Bitgrove needs JDK 25 or later: install it from https://adoptium.net, or set JAVA_HOME to yours 1>&2
  exit /b 1
)

"%java%" --add-modules jdk.incubator.vector ^
  --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ^
  -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -XX:-UsePerfData ^
  %BITGROVE_JAVA_OPTS% -cp "%~dp0..\lib\*" io.bitgrove.cli.Main %*
exit /b %errorlevel%
