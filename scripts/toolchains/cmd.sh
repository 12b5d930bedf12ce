apt_install wine wine64

# The curl.exe that Wine's cmd starts is a real Windows build.
once cmd micromamba create -q -y -p "$TOOLS/cmd" --platform win-64 -c conda-forge curl
