@echo off
rem Runs Tandem. It writes nothing into its own folder. TANDEM_OPTS holds options for the JVM.
setlocal DisableDelayedExpansion

rem A copy in this folder with one of these names keeps the conventions that Ipopt's clients rely on.
if /i "%~n0"=="ipopt" set "TANDEM_CALLED_AS=ipopt"
if /i "%~n0"=="ipopt_sens" set "TANDEM_CALLED_AS=ipopt_sens"

call :findJar
if exist "%TANDEM_JAR%" goto findJava
echo tandem: there is no "%TANDEM_JAR%": add bin to PATH, and do not copy this script 1>&2
exit /b 2

:findJava
if defined JAVA_HOME goto javaHome
set "TANDEM_JAVA=java.exe"
where /q java.exe && goto run
echo tandem: Java 17 or later is needed: install it, or set JAVA_HOME 1>&2
exit /b 2

:javaHome
set "TANDEM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%TANDEM_JAVA%" goto run
echo tandem: JAVA_HOME is set, but there is no "%TANDEM_JAVA%" 1>&2
exit /b 2

:run
"%TANDEM_JAVA%" "@%TANDEM_JVM_OPTIONS%" %TANDEM_OPTS% -jar "%TANDEM_JAR%" %*
exit /b %ERRORLEVEL%

rem Outside a subroutine, a script that is called in quotes through PATH takes the current folder for its own.
:findJar
set "TANDEM_JAR=%~dp0..\tandem.jar"
set "TANDEM_JVM_OPTIONS=%~dp0jvm.options"
exit /b 0
