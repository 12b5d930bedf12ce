apt_install crystal libssl-dev zlib1g-dev
