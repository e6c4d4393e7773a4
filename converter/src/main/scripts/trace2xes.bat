@echo off
rem Runs trace2xes.jar from this folder or from ..\lib. Honours JAVA_HOME and JAVA_OPTS.
setlocal DisableDelayedExpansion

set "TRACE2XES_JAR=%~dp0trace2xes.jar"
if not exist "%TRACE2XES_JAR%" set "TRACE2XES_JAR=%~dp0..\lib\trace2xes.jar"

rem Jumps instead of blocks, which a parenthesis in a path would end.
if defined JAVA_HOME goto fromJavaHome
set "TRACE2XES_JAVA=java.exe"
where /q java.exe && goto run
goto noJava

:fromJavaHome
set "TRACE2XES_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%TRACE2XES_JAVA%" goto run

:noJava
>&2 echo trace2xes: cannot find "%TRACE2XES_JAVA%"; install Java 17 or later, or set JAVA_HOME to it
exit /b 1

:run
"%TRACE2XES_JAVA%" %JAVA_OPTS% -jar "%TRACE2XES_JAR%" %*
exit /b %ERRORLEVEL%
