import * as t from '../types';

export const COMMAND_OPTIONS = {
  config: {
    type: t.either(t.path, t.oneOf(false)),
    default: 'specsnip.config.yaml',
    scope: 'flag',
    help: 'The config file. `--no-config` reads none.',
    docs: 'cli.md#the-config-file',
  },
  options: {
    type: t.object,
    scope: 'flag',
    flag: { short: 'x', value: 'json' },
    help: 'Keys of the config file as JSON, and httpsnippet\'s such as `{"short": true}`.',
  },
  strict: {
    type: t.boolean,
    scope: 'command',
    help: 'Fails on warnings too, and then writes no file.',
  },
  ignoreWarnings: {
    type: t.texts,
    scope: 'operation',
    flag: { alias: 'ignore-warning', value: 'codes' },
    help: 'Warnings that are not reported, and that `strict` accepts.',
    docs: 'library.md#warnings',
  },
  onWarning: { type: t.callback, scope: 'program', help: 'Gets each warning.' },
  onProgress: {
    type: t.callback,
    scope: 'program',
    help: 'Gets `(done, total)` after each operation or request.',
  },
  onCreate: { type: t.callback, scope: 'program', help: 'Gets each record that `verify` creates.' },
  quiet: { type: t.boolean, scope: 'flag', flag: { short: 'q' }, help: 'Prints errors only.' },
  verbose: {
    type: t.boolean,
    scope: 'flag',
    help: 'Prints every warning, not just 10 of each kind, with line numbers even in files over 1 MB.',
  },
  color: {
    type: t.boolean,
    scope: 'flag',
    help: 'Forces colour on, or off with `--no-color`. Overrides `NO_COLOR` and `FORCE_COLOR`.',
  },
  port: {
    type: t.integer(0, 65_535),
    scope: 'flag',
    help: 'The port of `specsnip ui`. The default is a free one.',
  },
  help: { type: t.boolean, scope: 'flag', flag: { short: 'h' }, help: 'Prints the help.' },
  version: { type: t.boolean, scope: 'flag', flag: { short: 'v' }, help: 'Prints the version.' },
} satisfies t.Options;
