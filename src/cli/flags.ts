import * as read from './flag-values';
import { FORMATS } from './settings';

export interface Flag {
  /** In kebab case. */
  readonly name: string;
  readonly short?: string;
  /** The plural or the singular, which is accepted too. */
  readonly alias?: string;
  /** Where its value goes in the settings, as a dotted path. The default is its name. */
  readonly key?: string;
  /** The placeholder in the help, and how to read the text. A switch has none. */
  readonly value?: readonly [placeholder: string, read: read.Reader];
  /** The help shows it as `--no-name`. Every switch has that form. */
  readonly isOnByDefault?: boolean;
  readonly help: string;
}

function choice(...words: string[]): Flag['value'] {
  return ['name', read.oneOf(words)];
}

function sampleStyle(part: string): Flag['value'] {
  return ['target=text', read.pair((text) => ({ [part]: text }))];
}

const MISSING = ['fake', 'placeholder'];

// prettier-ignore
export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  Targets: [
    { name: 'target', short: 't', alias: 'targets', key: 'targets', value: ['ids', read.list], help: 'ids, languages, popular or all; default shell_curl' },
    { name: 'client', short: 'c', value: ['name', read.verbatim], help: 'the client of one bare language: -t python -c requests' },
    { name: 'plugin', key: 'plugins', value: ['file', (text) => [text]], help: 'a module that adds clients' },
    { name: 'options', short: 'x', value: ['json', read.jsonObject], help: "options as JSON, with those of httpsnippet's clients" },
  ],
  Operations: [
    { name: 'path', key: 'include.path', value: ['globs', read.paths], help: 'only these paths; * stays in a segment, ** does not' },
    { name: 'method', key: 'include.method', value: ['names', read.list], help: 'only these methods' },
    { name: 'tag', key: 'include.tag', value: ['names', read.list], help: 'only these tags' },
    { name: 'operation-id', key: 'include.operationId', value: ['ids', read.list], help: 'only these operations' },
    { name: 'deprecated', key: 'include.deprecated', help: 'only deprecated operations' },
    { name: 'exclude-path', key: 'exclude.path', value: ['globs', read.paths], help: 'not these paths' },
    { name: 'exclude-method', key: 'exclude.method', value: ['names', read.list], help: 'not these methods' },
    { name: 'exclude-tag', key: 'exclude.tag', value: ['names', read.list], help: 'not these tags' },
    { name: 'exclude-operation-id', key: 'exclude.operationId', value: ['ids', read.list], help: 'not these operations' },
    { name: 'exclude-deprecated', key: 'exclude.deprecated', help: 'no deprecated operations' },
    { name: 'include-internal', help: 'also publish x-internal and x-excluded operations' },
  ],
  Output: [
    { name: 'format', short: 'f', value: choice(...FORMATS, 'junit'), help: 'text, json, markdown, openapi, overlay, html, har, postman or http' },
    { name: 'output', short: 'o', value: ['path', read.verbatim], help: 'a folder, a file or a .zip' },
    { name: 'write', help: 'add the samples to the input files themselves' },
    { name: 'remove', help: 'take our samples out of the input files again' },
    { name: 'clean', help: 'delete the files that we wrote for what is gone' },
    { name: 'check', help: 'write nothing, and fail when something is stale' },
    { name: 'strict', help: 'fail on warnings too' },
    { name: 'ignore-warnings', alias: 'ignore-warning', value: ['codes', read.list], help: 'warnings that are not reported' },
    { name: 'site', value: choice('redoc', 'scalar', 'mintlify', 'readme'), help: 'redoc, scalar, mintlify or readme' },
    { name: 'skip-covered', help: 'skip languages that hand-written samples cover' },
    { name: 'lang', key: 'samples', value: sampleStyle('lang'), help: "a sample's language name: shell_curl=bash" },
    { name: 'label', key: 'samples', value: sampleStyle('label'), help: "the text on a sample's tab" },
    { name: 'samples', value: ['json', read.jsonObject], help: 'both, by target' },
    { name: 'tabs', value: choice('none', 'docusaurus', 'mkdocs', 'vitepress'), help: 'in Markdown: none, docusaurus, mkdocs or vitepress' },
    { name: 'split', value: choice('tag', 'operation'), help: 'a Markdown page per tag or operation' },
  ],
  Requests: [
    { name: 'values', alias: 'value', value: ['name=value', read.jsonOr(read.pair())], help: "a parameter's value: id=7, body.owner.name=Ada" },
    { name: 'headers', short: 'H', alias: 'header', value: ['name:value', read.jsonOr(read.header)], help: 'add or replace a header; "Name:" removes it' },
    { name: 'optional', value: choice('marked', 'examples', 'all'), help: 'optional parameters: marked, examples or all' },
    { name: 'properties', value: choice('typical', 'required', 'examples', 'all'), help: 'optional body properties: typical, required, examples or all' },
    { name: 'missing', value: ['kind', read.jsonOr(read.wordOrPair(MISSING, read.oneOf(MISSING)))], help: 'with no example: fake, placeholder, path=placeholder' },
    { name: 'seed', value: ['text', read.indexOrText], help: 'change the invented values' },
    { name: 'locale', value: ['name', read.verbatim], help: 'the language of the invented values' },
    { name: 'server', value: ['index|url', read.jsonOr(read.indexOrText)], help: 'the server to use' },
    { name: 'security', value: ['index|name', read.indexOrText], help: 'the security scheme to use' },
    { name: 'media-type', value: ['type', read.verbatim], help: 'the media type of the body' },
    { name: 'example', value: ['name', read.verbatim], help: 'the named example to use' },
    { name: 'all-examples', help: 'a snippet for each named example' },
    { name: 'omit', value: ['keys', read.list], help: 'values to leave out: body.user, query.limit' },
    { name: 'files', alias: 'file', value: ['key=name', read.jsonOr(read.pair())], help: 'a value that is a file: body.file=a.pdf' },
    { name: 'from-env', value: ['key=NAME', read.jsonOr(read.pair())], help: 'a value, or server, that snippets read from the environment' },
    { name: 'variants', value: ['json', read.jsonObject], help: 'options by name, each for one more snippet' },
    { name: 'webhooks', help: 'also a sample for each webhook' },
    { name: 'token-sample', help: 'also a sample that fetches an OAuth token' },
    { name: 'multi-segment', value: ['names', read.list], help: 'path parameters that keep their slashes' },
    { name: 'credentials', value: ['kind', read.jsonOr(read.wordOrPair(['placeholder', 'env'], read.verbatim))], help: 'placeholder, env, or scheme=value' },
    { name: 'encode-url', isOnByDefault: true, help: 'keep the query as typed' },
    { name: 'environment', value: ['file', read.verbatim], help: 'values for the {{variables}} of a collection or .http file' },
    { name: 'operations', value: ['json', read.jsonObject], help: 'any of these for single operations, by id' },
  ],
  Masking: [
    { name: 'mask-credentials', help: 'replace the secrets in recorded requests and responses' },
    { name: 'mask-names', alias: 'mask-name', value: ['names', read.list], help: 'also mask the values of these names; * is any text' },
    { name: 'mask-values', alias: 'mask-value', value: ['texts', read.list], help: 'also mask these texts' },
    { name: 'keep-names', alias: 'keep-name', value: ['names', read.list], help: 'do not mask the values of these names' },
    { name: 'omit-bodies', help: 'leave recorded bodies out' },
  ],
  Layout: [
    { name: 'width', value: ['columns', read.integer(100_000)], help: 'default 80; 0 never breaks a line' },
    { name: 'indent', value: ['spaces|tab', read.indentation], help: "default: the language's custom" },
    { name: 'quote', value: ['name', read.quote], help: 'single or double' },
    { name: 'oneline', help: 'each snippet on one line' },
    { name: 'setup', value: ['code', read.jsonOr(read.verbatim)], help: 'replace the imports; --no-setup leaves them out' },
    { name: 'teardown', value: ['code', read.jsonOr(read.verbatim)], help: 'append this to each snippet' },
    { name: 'show-response', isOnByDefault: true, help: 'leave out the lines that show the response' },
    { name: 'stream', help: 'print the answer as it arrives; --no-stream never does' },
    { name: 'check-status', help: 'snippets fail on an answer that is no success' },
    { name: 'parse-json', help: 'snippets parse a JSON answer before they print it' },
    { name: 'insecure-skip-verify', help: "snippets do not check the server's certificate" },
    { name: 'client-options', value: ['json', read.jsonObject], help: 'switches of single clients: {"short": true}' },
  ],
  Verify: [
    { name: 'changes', value: choice('none', 'own', 'all'), help: 'what it may change: none (the default), own or all' },
    { name: 'baseline', value: ['file', read.verbatim], help: 'the known failures, which do not fail the run' },
    { name: 'update-baseline', help: "write this run's failures to that file" },
    { name: 'har', value: ['file', read.verbatim], help: 'save the traffic, with credentials masked' },
    { name: 'timeout', key: 'verify.timeout', value: ['seconds', read.integer(86_400)], help: 'for each request; default 20' },
  ],
  General: [
    { name: 'config', value: ['file', read.verbatim], help: 'default specsnip.config.yaml; --no-config reads none' },
    { name: 'encoding', value: ['label', read.verbatim], help: 'of input files without a BOM; default utf-8' },
    { name: 'allow-remote-refs', help: 'let $refs fetch http(s) addresses' },
    { name: 'allow-outside-refs', help: "let $refs read files outside the document's folder" },
    { name: 'color', isOnByDefault: true, help: 'no colour on a terminal; --color forces it' },
    { name: 'quiet', short: 'q', help: 'print errors only' },
    { name: 'verbose', help: 'print every warning, not just 10 of each kind' },
    { name: 'port', value: ['number', read.integer(65_535)], help: 'for ui; default: a free one' },
    { name: 'help', short: 'h', help: 'print this text' },
    { name: 'version', short: 'v', help: 'print the version' },
  ],
};

export const FLAGS = Object.values(FLAG_GROUPS).flat();
