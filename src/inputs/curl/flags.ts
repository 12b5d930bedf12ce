// curl's flags, by what they mean for a request. A name that ends with `=` takes a value.

const names = (list: string): string[] => list.trim().split(/\s+/);

const READ = names(`
  basic cert= cookie= data= data-ascii= data-binary= data-raw= data-urlencode= digest anyauth form=
  follow form-string= get globoff head header= json= key= location location-trusted next no-buffer
  oauth2-bearer= output= path-as-is proto-default= range= referer= remote-name remote-name-all request= upload-file=
  url= url-query= user= user-agent= variable= write-out= help version manual
`);

/** They change how curl connects, waits or prints, and not what the server is asked. */
const HARMLESS = names(`
  alpn alt-svc= buffer clobber compressed connect-timeout= cookie-jar= create-dirs create-file-mode=
  disable dump-header= etag-save= expect100-timeout= fail fail-early fail-with-body false-start
  happy-eyeballs-timeout-ms= hsts= http0.9 http1.0 http1.1 http2 http2-prior-knowledge http3
  http3-only ignore-content-length include ipv4 ipv6 junk-session-cookies keepalive keepalive-time=
  libcurl= limit-rate= max-filesize= max-redirs= max-time= noproxy= npn output-dir= parallel
  parallel-immediate parallel-max= progress-bar progress-meter proto= proto-redir= rate= raw
  remote-header-name remote-time remove-on-error retry= retry-all-errors retry-connrefused
  retry-delay= retry-max-time= sessionid show-error show-headers silent speed-limit= speed-time=
  ssl-no-revoke ssl-revoke-best-effort stderr= styled-output tcp-fastopen tcp-nodelay tls-max= tlsv1
  tlsv1.0 tlsv1.1 tlsv1.2 tlsv1.3 trace= trace-ascii= trace-config= trace-ids trace-time verbose xattr
  ca-native cert-status ip-tos= keepalive-cnt= mptcp out-null parallel-max-host= skip-existing
  ssl-sessions= suppress-connect-headers tls-earlydata vlan-priority=
`);

/** Not understood, but known, so that their value is not taken for a URL. */
const OTHERS = names(`
  abstract-unix-socket= aws-sigv4= cacert= capath= cert-type= ciphers= config= connect-to=
  continue-at= crlfile= curves= delegation= dns-servers= doh-url= engine= etag-compare= ftp-port=
  insecure interface= key-type= krb= local-port= login-options= negotiate netrc netrc-file= ntlm
  pass= pinnedpubkey= preproxy= proxy= proxy-cacert= proxy-cert= proxy-header= proxy-key= proxy-user=
  quote= request-target= resolve= service-name= socks4= socks4a= socks5= socks5-hostname=
  telnet-option= time-cond= tls13-ciphers= unix-socket= append crlf dns-interface= dns-ipv4-addr=
  dns-ipv6-addr= ech= egd-file= form-escape haproxy-clientip= ipfs-gateway= list-only netrc-optional
  ntlm-wb post301 post302 post303 proxy-capath= proxy-cert-type= proxy-ciphers= proxy-crlfile=
  proxy-key-type= proxy-pass= proxy-pinnedpubkey= proxy-service-name= proxy-tls13-ciphers=
  proxy-tlsauthtype= proxy-tlspassword= proxy-tlsuser= proxy1.0= proxytunnel random-file= sigalgs=
  socks5-gssapi socks5-gssapi-service= ssl tlsauthtype= tlspassword= tlsuser= tr-encoding
`);

const SHORT = names(`
  #progress-bar 0http1.0 1tlsv1 4ipv4 6ipv6 :next Auser-agent Ccontinue-at Ddump-header Ecert Fform
  Gget Hheader Ihead Jremote-header-name Kconfig Llocation Mmanual Nno-buffer Oremote-name Pftp-port
  Qquote Rremote-time Sshow-error Tupload-file Uproxy-user Vversion Xrequest Yspeed-limit Zparallel
  bcookie ccookie-jar ddata ereferer ffail ggloboff hhelp iinclude jjunk-session-cookies kinsecure
  mmax-time nnetrc ooutput qdisable rrange ssilent ttelnet-option uuser vverbose wwrite-out xproxy
  yspeed-time ztime-cond
`);

export interface Flag {
  readonly name: string;
  readonly takesValue: boolean;
  readonly isUnderstood: boolean;
}

const FLAGS = new Map(
  [...READ, ...HARMLESS, ...OTHERS].map((entry): [string, Flag] => {
    const name = entry.replace('=', '');
    return [name, { name, takesValue: name !== entry, isUnderstood: !OTHERS.includes(entry) }];
  }),
);

/** curl also takes the start of a name, where only one starts so. */
export function longFlag(name: string): Flag | undefined {
  const exact = FLAGS.get(name);
  if (exact) return exact;
  const matches = [...FLAGS.values()].filter((flag) => flag.name.startsWith(name));
  return matches.length === 1 ? matches[0] : undefined;
}

export function shortFlag(letter: string): Flag | undefined {
  return FLAGS.get(SHORT.find((entry) => entry[0] === letter)?.slice(1) ?? '');
}
