apt_install curl wget httpie bsdutils openssl
