apt_install iproute2
SPECSNIP_SERVERS="$TOOLS/servers" "$recipes/../servers/kinto.sh" install
