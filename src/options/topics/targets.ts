import * as t from '../types';

const sdk = t.record({
  preset: {
    type: t.oneOf('hey-api', 'openapi-fetch', 'openapi-generator-python', 'oapi-codegen'),
    help: 'The generator that made the SDK.',
  },
  package: { type: t.text, help: 'What the sample imports.' },
  source: { type: t.path, help: 'The folder of the generated code.' },
  label: { type: t.text, help: 'The text on its tab.' },
  install: { type: t.text, help: 'The command that installs the SDK.' },
  language: { type: t.text, help: 'The language of its templates.' },
  setup: { type: t.text, help: 'The Liquid template for what comes before the call.' },
  call: { type: t.text, help: 'The Liquid template for the call.' },
  argumentCase: {
    type: t.oneOf(
      'snake_case',
      'camel_case',
      'pascal_case',
      'kebab_case',
      'constant_case',
      'unchanged',
    ),
    help: "The case of the arguments' names in a template.",
  },
  operations: {
    type: t.mapOf(t.either(t.text, t.oneOf(false))),
    help: 'A `call` template for one operation, or `false` for no sample.',
  },
  // What was read from `source`, which the web page carries.
  generated: { type: t.anything, scope: 'program' },
  functions: { type: t.anything, scope: 'program' },
});

export const TARGET_OPTIONS = {
  targets: {
    type: t.names,
    default: 'shell_curl',
    scope: 'command',
    flag: { name: 'target', short: 't', alias: 'targets', value: 'ids' },
    help: 'Ids of clients, languages, `popular` or `all`.',
    docs: 'clients.md',
  },
  client: {
    type: t.text,
    scope: 'flag',
    flag: { short: 'c', value: 'name' },
    help: 'The client, when `-t` names only a language: `-t python -c requests`.',
  },
  sdks: {
    type: t.mapOf(sdk, t.matching(/^[A-Za-z\d][\w-]*$/, 'a name of letters, digits, - and _')),
    scope: 'snippet',
    flag: false,
    // The page gets a copy of each without its paths.
    page: false,
    help: 'Your own SDKs. Each name gives the target `sdk_NAME`.',
    docs: 'sdks.md',
  },
  // A config file runs no code, so it cannot name one.
  plugins: {
    type: t.texts,
    scope: 'flag',
    flag: { name: 'plugin', value: 'file', read: (file) => [file] },
    help: 'A module that adds clients.',
    docs: 'plugins.md',
  },
} satisfies t.Options;
