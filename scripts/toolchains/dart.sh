conda_install dart 'dart-sdk=3'

# The analyzer reads this file, which conda-forge's package lacks.
"$TOOLS/dart/bin/dart" --version | cut -d ' ' -f 4 >"$TOOLS/dart/version"
