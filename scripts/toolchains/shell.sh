apt_install curl wget httpie jq openssl
