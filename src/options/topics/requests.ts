import * as t from '../types';

const variable = t.matching(/^[A-Za-z_]\w*$/, 'the name of an environment variable');
const CREDENTIAL = {
  prefix: { type: t.text, help: 'Text before the secret, such as `Token`.' },
  placeholder: { type: t.text, help: 'What stands for the secret.' },
  env: { type: variable, help: 'The environment variable that holds the secret.' },
};
const credential = t.either(t.text, t.record(CREDENTIAL));
const credentialOrLogin = t.record({
  ...CREDENTIAL,
  username: { type: credential, help: 'For Basic and Digest.' },
  password: { type: credential, help: 'Empty when only the user name is given.' },
});
const missing = { type: t.oneOf('fake', 'placeholder') };

function readHeader(text: string): unknown {
  const [, name, value] = /^([^:=]+)[:=](.*)$/s.exec(text) ?? [];
  return name === undefined ? undefined : { [name.trim()]: value!.trim() || null };
}

export const REQUEST_OPTIONS = {
  values: {
    type: t.object,
    scope: 'operation',
    flag: { alias: 'value', value: 'key=value' },
    help: 'Your own values, by key: `id`, `query.id`, `server.region`, `body.owner.name`.',
    docs: 'requests.md#your-own-values',
  },
  headers: {
    type: t.mapOf(
      t.either(credential, t.number(), t.oneOf(true, false, null)),
      t.matching(/^[\w!#$%&'*+.^`|~-]+$/, 'a header name'),
    ),
    scope: 'operation',
    flag: { short: 'H', alias: 'header', value: 'name:value', read: readHeader },
    help: 'Headers to add or replace. A value may be a credential. `null`, or `-H Name:`, removes the header.',
    docs: 'requests.md#credentials',
  },
  optional: {
    type: t.oneOf('marked', 'examples', 'all'),
    default: 'marked',
    scope: 'operation',
    help: 'Which optional parameters appear.',
    docs: 'values.md#what-appears',
  },
  properties: {
    type: t.oneOf('typical', 'required', 'examples', 'all'),
    default: 'typical',
    scope: 'operation',
    help: 'Which properties a body has.',
    docs: 'values.md#bodies',
  },
  missing: {
    type: t.either(
      missing.type,
      t.record({
        path: missing,
        query: missing,
        header: missing,
        cookie: missing,
        body: missing,
        server: missing,
      }),
    ),
    default: 'fake',
    scope: 'operation',
    help: 'Whether a value with no example is invented, or a placeholder such as `<pet_id>`. A map sets this for `path`, `query`, `header`, `cookie`, `body` and `server`: `--missing path=placeholder`.',
  },
  server: {
    type: t.either(t.integer(), t.text, t.mapOf(t.text)),
    default: 0,
    scope: 'operation',
    flag: { value: 'index|url' },
    help: "A server's index, name or description, a URL, or a map from the document's URLs to yours.",
    docs: 'requests.md#url-and-headers',
  },
  security: {
    type: t.either(t.integer(), t.text),
    scope: 'operation',
    flag: { value: 'index|name' },
    help: "A scheme's name, or the index of an alternative. The default is the first that is not empty.",
  },
  credentials: {
    type: t.either(t.oneOf('placeholder', 'env'), t.mapOf(t.either(t.text, credentialOrLogin))),
    default: 'placeholder',
    scope: 'snippet',
    help: 'How credentials are written. A map sets it for each security scheme: `--credentials token=abc`.',
    docs: 'requests.md#credentials',
  },
  mediaType: {
    type: t.text,
    scope: 'operation',
    flag: { value: 'type' },
    help: 'The media type of the body. An operation that lacks it uses its first.',
  },
  example: {
    type: t.text,
    scope: 'operation',
    flag: { value: 'name' },
    help: 'The entry of `examples` to use, wherever there is one of this name.',
  },
  allExamples: {
    type: t.boolean,
    scope: 'operation',
    page: false,
    help: 'One sample for each named example.',
  },
  omit: {
    type: t.texts,
    scope: 'operation',
    flag: { value: 'keys' },
    help: 'Values to leave out, also from an example: `body.user`.',
    docs: 'requests.md#your-own-values',
  },
  files: {
    type: t.mapOf(t.text),
    scope: 'operation',
    flag: { alias: 'file', value: 'key=name' },
    help: "Values that are files, each with the file's name.",
    docs: 'requests.md#your-own-values',
  },
  fromEnv: {
    type: t.mapOf(variable),
    scope: 'operation',
    flag: { value: 'key=NAME' },
    help: 'Values, or `server`, that samples read from an environment variable.',
    docs: 'requests.md#your-own-values',
  },
  multiSegment: {
    type: t.texts,
    scope: 'operation',
    help: 'Path parameters that keep their slashes.',
  },
  variants: {
    type: t.mapOf(t.operationOptions),
    scope: 'operation',
    page: false,
    help: 'Named sets of options. Each gives one more sample per target.',
    docs: 'requests.md#your-own-values',
  },
  operations: {
    type: t.mapOf(t.operationOptions),
    scope: 'snippet',
    help: 'Options for single operations, by id or as `GET /pets/{id}`.',
    docs: 'requests.md',
  },
  webhooks: {
    type: t.boolean,
    scope: 'snippet',
    page: false,
    help: 'Adds a sample for each webhook.',
    docs: 'requests.md#extra-samples',
  },
  tokenSample: {
    type: t.boolean,
    scope: 'snippet',
    page: false,
    help: 'Adds a sample that fetches a token, for each OAuth scheme.',
    docs: 'requests.md#extra-samples',
  },
  seed: {
    type: t.either(t.number(), t.text),
    scope: 'snippet',
    help: 'Changes the invented values.',
    docs: 'values.md#seeds-and-locales',
  },
  locale: {
    type: t.text,
    default: 'en',
    scope: 'snippet',
    page: false,
    flag: { value: 'name' },
    help: 'The language of the invented values.',
    docs: 'values.md#seeds-and-locales',
  },
  encodeUrl: {
    type: t.boolean,
    default: true,
    scope: 'snippet',
    help: 'Percent-encodes `= + @ : / ,` in the query.',
  },
} satisfies t.Options;
