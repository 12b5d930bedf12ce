apt_install ruby

# Debian 12 has Faraday 1. Debian 13 has Faraday 2, which is pure Ruby: unpack it, install nothing.
unpack_from_debian_13() {
  local folder=$TOOLS/faraday package
  rm -rf "$folder"
  mkdir -p "$folder/apt/lists/partial"
  cd "$folder/apt"
  sed -e '/^$/q' -e 's/^Suites:.*/Suites: trixie/' /etc/apt/sources.list.d/debian.sources >13.sources
  local apt=(apt-get -qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$PWD"
    -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update
  "${apt[@]}" download "$@"
  for package in ./*.deb; do dpkg-deb -x "$package" "$folder"; done
  rm -rf "$folder/apt"
}

once faraday unpack_from_debian_13 ruby-faraday ruby-faraday-net-http ruby-faraday-multipart \
  ruby-multipart-post ruby-faraday-follow-redirects
