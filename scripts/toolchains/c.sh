apt_install gcc libcurl4-openssl-dev
