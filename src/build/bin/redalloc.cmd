@echo off
rem Starts redalloc, on the runtime beside it if there is one, and else on the Java in JAVA_HOME or on the PATH.
rem JAVA_OPTS adds options, and REDALLOC_CLASSPATH adds your own solvers.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java"
set "LIB=%~dp0..\lib"
set "JARS=%LIB%\redalloc.jar;%LIB%\redalloc-startup.jar;%LIB%\*"
if defined REDALLOC_CLASSPATH set "JARS=%JARS%;%REDALLOC_CLASSPATH%"
rem Java refuses two collectors, so ours gives way to one that the options name.
set "COLLECTOR=-XX:+UseSerialGC"
set "OPTIONS=-%JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "OPTIONS=%OPTIONS:"=%"
if not "%OPTIONS:+Use=%"=="%OPTIONS%" set "COLLECTOR="
rem The output is UTF-8, which a console shows only under code page 65001. Without "<nul", chcp would swallow piped input.
set "PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "PAGE=%%p"
if defined PAGE chcp 65001 <nul >nul
"%JAVA%" %COLLECTOR% "@%LIB%\jvm.options" %JAVA_OPTS% -cp "%JARS%" org.redalloc.cli.Main %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% <nul >nul
exit /b %STATUS%
