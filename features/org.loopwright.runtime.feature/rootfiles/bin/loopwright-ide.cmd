@echo off
rem Opens the workbench, with a loop if one is given.
"%~dp0loopwright.cmd" ide %*
