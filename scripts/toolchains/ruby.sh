# shellcheck source=shared/debian-13.sh
source "$recipes/shared/debian-13.sh"

apt_install ruby

# Debian 12 has Faraday 1, and Debian 13 has Faraday 2.
once faraday debian_13_unpack faraday ruby-faraday ruby-faraday-net-http ruby-faraday-multipart \
  ruby-multipart-post ruby-faraday-follow-redirects
