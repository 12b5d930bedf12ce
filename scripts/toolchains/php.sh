apt_install php-cli php-curl php-guzzlehttp-guzzle php-http php-raphf
