/** The built-in clients by language, for an editor to complete. A test keeps it in step. */
interface BuiltInClients {
  shell: 'curl' | 'httpie' | 'wget';
  node: 'native' | 'fetch' | 'axios' | 'undici' | 'request' | 'unirest';
  javascript: 'xhr' | 'fetch' | 'axios' | 'jquery';
  python: 'python3' | 'requests' | 'httpx' | 'aiohttp';
  go: 'native';
  java: 'unirest' | 'okhttp' | 'nethttp' | 'asynchttp';
  kotlin: 'okhttp';
  csharp: 'restsharp' | 'httpclient';
  php: 'curl' | 'guzzle' | 'http1' | 'http2';
  ruby: 'native' | 'faraday';
  rust: 'reqwest';
  c: 'libcurl';
  powershell: 'webrequest' | 'restmethod';
  r: 'httr' | 'httr2';
  clojure: 'clj_http';
  crystal: 'native';
  ocaml: 'cohttp';
  swift: 'nsurlsession';
  objc: 'nsurlsession';
  dart: 'http';
  http: 'http1.1';
  typescript: 'fetch';
  cmd: 'curl';
}

type LanguageId = keyof BuiltInClients;
type ClientId = { [Id in LanguageId]: `${Id}_${BuiltInClients[Id]}` }[LanguageId];

/** A plug-in's or an SDK's id is any other string. */
export type TargetId = ClientId | LanguageId | (string & {});
