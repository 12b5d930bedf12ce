# debian_13_unpack NAME PACKAGE...: unpacks Debian 13's packages in $TOOLS/NAME and installs nothing.
# For what Debian 12 lacks, or has in an older major version.
debian_13_unpack() (
  local folder=$TOOLS/$1 package
  shift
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
)
