@echo off
rem Starts the command line or the workbench of the installation that this file belongs to, on Windows.
rem No path is expanded inside brackets or outside quotes, where a bracket or an ampersand in it would end the command.
rem Java inherits the variables, so each has a prefix.
setlocal EnableExtensions DisableDelayedExpansion

for %%h in ("%~dp0..") do set "lw_home=%%~fh"
set "lw_bundles=org.eclipse.equinox.simpleconfigurator\bundles.info"
set "lw_launcher="
if not exist "%lw_home%\plugins" goto broken
pushd "%lw_home%\plugins"
for %%j in (org.eclipse.equinox.launcher_*.jar) do set "lw_launcher=%%~nxj"
for %%j in (org.loopwright.base_*.jar) do set "lw_base=%%~nxj"
for %%j in (org.loopwright.dropins_*.jar) do set "lw_dropins=%%~nxj"
popd
if not defined lw_launcher goto broken
if not exist "%lw_home%\configuration\%lw_bundles%" goto broken

set "lw_bin="
if defined JAVA_HOME set "lw_bin=%JAVA_HOME:"=%\bin\"
rem Java knows this option from version 17 on.
"%lw_bin%java.exe" -Xlog:async -version >nul 2>&1
if not errorlevel 1 goto found
set "lw_bin="
java.exe -Xlog:async -version >nul 2>&1
if errorlevel 1 goto nojava
:found

rem The installation may be read-only, so the user gets a copy of this build's configuration, for Equinox to keep its state in.
if not defined LOCALAPPDATA set "LOCALAPPDATA=%TEMP%"
for %%f in ("%lw_home%\configuration\%lw_bundles%") do set "lw_size=%%~zf"
set "lw_cache=%LOCALAPPDATA%\Loopwright\cache\%lw_base:~20,-4%-%lw_size%\configuration"
if exist "%lw_cache%\config.ini" goto cached
mkdir "%lw_cache%\org.eclipse.equinox.simpleconfigurator" 2>nul
copy /y "%lw_home%\configuration\%lw_bundles%" "%lw_cache%\%lw_bundles%" >nul
if errorlevel 1 goto unwritable
copy /y "%lw_home%\configuration\config.ini" "%lw_cache%\config.ini" >nul
if errorlevel 1 goto unwritable
:cached

set "lw_options=-XX:MaxRAMPercentage=50 -XX:MetaspaceSize=160m -Xlog:disable -XX:+DisplayVMOutputToStderr"
set "lw_options=%lw_options% -Djava.awt.headless=true"
set "lw_path=%lw_home%\plugins\%lw_base%;%lw_home%\plugins\%lw_dropins%"
set "lw_launcher=%lw_home%\plugins\%lw_launcher%"
set lw_main=-cp "%lw_path%" org.loopwright.dropins.launch.Main -startup "%lw_launcher%" -nosplash -install "%lw_home%" -configuration "%lw_cache%"

if "%~1"=="" goto window
if not "%~3"=="" goto command
if "%~1"=="ide" goto ide
if not "%~2"=="" goto command
set "lw_loop=%~1"
if /i "%~x1"==".loop" if exist "%~1" goto loop
goto command

:ide
if "%~2"=="" goto window
set "lw_loop=%~2"
if not "%lw_loop:~0,1%"=="-" goto loop

:command
if not "%~1"=="simulate" if not "%~1"=="study" if not "%~1"=="study-worker" goto launch
rem A simulation compiles less, for the reasons that bin/loopwright gives.
set "lw_options=%lw_options% -XX:Tier3InvocationThreshold=1000 -XX:Tier3MinInvocationThreshold=500 -XX:Tier3CompileThreshold=10000"
set "lw_options=%lw_options% -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=5000 -XX:Tier4CompileThreshold=500000"
set "lw_options=%lw_options% -XX:Tier4BackEdgeThreshold=10000000 -XX:FreqInlineSize=150 -XX:InlineSmallCode=600 -XX:LoopMaxUnroll=4"
set "lw_options=%lw_options% -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,org.loopwright.*::*,0.2"
:launch
"%lw_bin%java.exe" %lw_options% %LOOPWRIGHT_JAVA_OPTS% %lw_main% -application org.loopwright.cli.app -data @none %*
exit /b %errorlevel%

:loop
rem It keeps the console, which is where a wrong name is reported.
"%lw_bin%java.exe" %lw_options% %LOOPWRIGHT_JAVA_OPTS% %lw_main% -application org.loopwright.ui.app -data @noDefault "%lw_loop%"
exit /b %errorlevel%

:window
start "" "%lw_bin%javaw.exe" %lw_options% %LOOPWRIGHT_JAVA_OPTS% %lw_main% -application org.loopwright.ui.app -data @noDefault
exit /b 0

:broken
echo error: "%lw_home%" is not a whole installation of Loopwright. Unpack the whole archive, and start it from there. 1>&2
exit /b 2

:nojava
echo error: Loopwright needs Java 17 or later, and found none. Install it, or set JAVA_HOME to where it is. 1>&2
exit /b 2

:unwritable
echo error: Cannot write to "%lw_cache%". Free some space there. 1>&2
exit /b 2
