apt_install wine wine64 gcc-mingw-w64-x86-64-win32

# As new as the curl that Windows ships. Debian's has no --variable.
conda_install cmd 'curl>=8.13'
