@echo off
rem Starts Corrwatch from the jars in ..\lib.
rem
rem   JAVA_HOME  the Java to use, 17 or later; otherwise the one on the PATH
rem   JAVA_OPTS  options for the JVM, which win over the defaults below
rem
rem There are no blocks in parentheses here: a path such as "Program Files (x86)" would end them.
setlocal DisableDelayedExpansion

if defined JAVA_HOME goto home
set "JAVA="
for %%j in (java.exe) do set "JAVA=%%~$PATH:j"
if defined JAVA goto version
>&2 echo corrwatch: Java was not found. Install Java 17 or later, or set JAVA_HOME.
exit /b 1

:home
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto version
>&2 echo corrwatch: JAVA_HOME has no bin\java.exe. Point it at Java 17 or later, or unset it.
exit /b 1

:version
rem A dry run loads the main class and stops, which a Java before 17 cannot do.
"%JAVA%" --dry-run -cp "%~dp0..\lib\*" org.corrwatch.cli.Main <nul >nul 2>&1
if not errorlevel 1 goto run
>&2 echo corrwatch: "%JAVA%" cannot start Corrwatch. Install Java 17 or later, or set JAVA_HOME.
exit /b 1

:run
rem The script beside this one says what each option is for.
set "OPTIONS=-XX:+IgnoreUnrecognizedVMOptions -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning,cds*=off:stderr"
set "OPTIONS=%OPTIONS% -XX:FreqInlineSize=120 -XX:InlineSmallCode=1000 -XX:Tier4InvocationThreshold=60000 -XX:Tier4MinInvocationThreshold=200 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=1000000 -XX:Tier3BackEdgeThreshold=5000"
set "OPTIONS=%OPTIONS% -Dsun.misc.unsafe.memory.access=allow -Dfile.encoding=UTF-8"
set "OPTIONS=%OPTIONS% --add-exports java.base/jdk.internal.module=ALL-UNNAMED -Dcorrwatch.vector=on-demand"
set | findstr /r /c:"JAVA_.*OPT.*=.*-XX:+Use[A-Za-z0-9]*GC" >nul || set "OPTIONS=%OPTIONS% -XX:+UseSerialGC"
set | findstr /r /c:"JAVA_.*OPT.*=.*-Xm[sxn]" /c:"JAVA_.*OPT.*=.*HeapSize=" /c:"JAVA_.*OPT.*=.*-XX:M[ai][xn]RAM" >nul || set "OPTIONS=%OPTIONS% -Xms64m -XX:MaxRAMPercentage=70 -XX:+UseCompressedOops"
"%JAVA%" %OPTIONS% -XX:-IgnoreUnrecognizedVMOptions %JAVA_OPTS% -cp "%~dp0..\lib\*" org.corrwatch.cli.Main %*
exit /b %ERRORLEVEL%
