# shellcheck source=shared/debian-13.sh
source "$recipes/shared/debian-13.sh"

apt_install gcc libcurl4 libxml2

# Debian 12 has no Swift. Debian 13's needs its own C library, so that is unpacked beside it.
swift_with_c_library() {
  debian_13_unpack swift "$@"
  cd "$TOOLS/swift"
  ln -s usr/lib usr/lib64 .
  # Of 2 GB, the tests use the compiler and the shared libraries.
  cd usr/libexec/swift
  find bin -mindepth 1 ! -name swift-frontend -delete
  rm -r lib/lib* lib/swift_static lib/swift/embedded
}

once swift swift_with_c_library swiftlang libswiftlang \
  libc6 libc6-dev linux-libc-dev libgcc-s1 libgcc-14-dev libstdc++6
