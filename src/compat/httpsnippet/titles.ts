/** httpsnippet's clients, in its order and with its titles, which menus are built from. */
export const CLIENT_TITLES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  c: { libcurl: 'Libcurl' },
  clojure: { clj_http: 'clj-http' },
  crystal: { native: 'http::client' },
  csharp: { httpclient: 'HttpClient', restsharp: 'RestSharp' },
  go: { native: 'NewRequest' },
  http: { 'http1.1': 'HTTP/1.1' },
  java: { asynchttp: 'AsyncHttp', nethttp: 'java.net.http', okhttp: 'OkHttp', unirest: 'Unirest' },
  javascript: { xhr: 'XMLHttpRequest', axios: 'Axios', fetch: 'fetch', jquery: 'jQuery' },
  kotlin: { okhttp: 'OkHttp' },
  node: { native: 'HTTP', request: 'Request', unirest: 'Unirest', axios: 'Axios', fetch: 'Fetch' },
  objc: { nsurlsession: 'NSURLSession' },
  ocaml: { cohttp: 'CoHTTP' },
  php: { curl: 'cURL', guzzle: 'Guzzle', http1: 'HTTP v1', http2: 'HTTP v2' },
  powershell: { webrequest: 'Invoke-WebRequest', restmethod: 'Invoke-RestMethod' },
  python: { python3: 'http.client', requests: 'Requests' },
  r: { httr: 'httr' },
  ruby: { native: 'net::http', faraday: 'faraday' },
  rust: { reqwest: 'reqwest' },
  shell: { curl: 'cURL', httpie: 'HTTPie', wget: 'Wget' },
  swift: { nsurlsession: 'NSURLSession' },
};

/** Our other names stay free, because a program may already add a plug-in under one of them. */
export function isInHttpsnippet(language: string, client: string): boolean {
  return Object.hasOwn(CLIENT_TITLES, language) && Object.hasOwn(CLIENT_TITLES[language]!, client);
}
