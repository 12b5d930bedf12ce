# Swift brings the headers of libdispatch.
# shellcheck source=swift.sh
source "$recipes/swift.sh"

apt_install clang
# Only the headers: Debian builds GNUstep without NSURLSession, but ships its declarations.
once objc debian_13_unpack objc libgnustep-base-dev libobjc-14-dev
