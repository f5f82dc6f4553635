@echo off
rem Starts FIDMap's command line on Windows. This launcher is untried.
rem JAVA_HOME chooses the Java, and JAVA_OPTS adds options for it, such as -Xmx512m.
setlocal DisableDelayedExpansion
set "FIDMAP_HOME=%~dp0"
set "FIDMAP_JAVA=java"
if defined JAVA_HOME set "FIDMAP_JAVA=%JAVA_HOME%\bin\java.exe"

set "FIDMAP_CLASSES=%FIDMAP_HOME%plugins\FIDMap_.jar;%FIDMAP_HOME%lib\*;%FIDMAP_HOME%jars\*"
if not exist "%FIDMAP_HOME%pom.xml" goto start

set "FIDMAP_CLASSES=%FIDMAP_HOME%target\FIDMap_.jar;%FIDMAP_HOME%target\lib\*"
if exist "%FIDMAP_HOME%target\lib\" goto start
echo fidmap: building, which happens once 1>&2
call mvn -B -ntp -q -f "%FIDMAP_HOME%pom.xml" "-Dmaven.test.skip" "-Dassembly.skipAssembly" package 1>&2
if errorlevel 1 exit /b 1

:start
if defined FIDMAP_CLASSPATH set "FIDMAP_CLASSES=%FIDMAP_CLASSES%;%FIDMAP_CLASSPATH%"
"%FIDMAP_JAVA%" -XX:MaxRAMPercentage=60 %JAVA_OPTS% -cp "%FIDMAP_CLASSES%" org.fidmap.cli.Main %*
exit /b %ERRORLEVEL%
