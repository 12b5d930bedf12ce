conda_install dart 'dart-sdk=3'
