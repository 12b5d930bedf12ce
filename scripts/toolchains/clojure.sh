# shellcheck source=/dev/null
source "$recipes/shared/debian-13.sh"

command -v java >/dev/null || apt_install default-jre-headless

# Debian 12 has clj-http 2, so only what clj-http 3 depends on comes from there.
apt_install libclojure-java libcheshire-clojure libpotemkin-clojure libslingshot-clojure \
  libcommons-codec-java libcommons-io-java libhttpasyncclient-java libhttpclient-java libhttpmime-java
once clj-http debian_13_unpack clj-http libclj-http-clojure
