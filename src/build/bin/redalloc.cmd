@echo off
rem Starts redalloc. JAVA_HOME picks the JVM, JAVA_OPTS adds options, and REDALLOC_CLASSPATH adds your own solvers.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%~dp0..\lib\*"
if defined REDALLOC_CLASSPATH set "JARS=%JARS%;%REDALLOC_CLASSPATH%"
"%JAVA%" %JAVA_OPTS% -cp "%JARS%" org.redalloc.cli.Main %*
exit /b %ERRORLEVEL%
