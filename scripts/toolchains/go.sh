command -v go >/dev/null || apt_install golang-go
