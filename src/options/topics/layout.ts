import * as t from '../types';

const setup = t.either(t.boolean, t.text);

export const LAYOUT_OPTIONS = {
  width: {
    type: t.number({ min: 0 }),
    default: 80,
    scope: 'snippet',
    flag: { value: 'columns' },
    help: 'The line width, as far as URLs and tokens allow. 0 never breaks a line.',
  },
  indent: {
    type: t.either(t.integer(1, 16), t.matching(/^(?: +|\t+)$/, 'a text of spaces or tabs')),
    scope: 'snippet',
    flag: { value: 'spaces|tab', read: (text) => (/^(?:tab|\\t)$/.test(text) ? '\t' : text) },
    help: 'One level of indentation. The default depends on the language.',
  },
  quote: {
    type: t.oneOf('single', 'double', "'", '"'),
    scope: 'snippet',
    help: 'The quote to prefer, where the language has a choice.',
  },
  oneline: {
    type: t.boolean,
    scope: 'snippet',
    help: 'Puts each sample on one line, where the language allows.',
  },
  setup: {
    type: t.either(setup, t.mapOf(setup)),
    scope: 'snippet',
    flag: { value: 'code' },
    help: 'Code that replaces the imports; `false` (`--no-setup`) leaves them out. A map sets it by language or target.',
  },
  teardown: {
    type: t.either(t.text, t.mapOf(t.text)),
    scope: 'snippet',
    flag: { value: 'code' },
    help: 'Code to append to each sample. A map gives it by language or target.',
  },
  showResponse: {
    type: t.boolean,
    default: true,
    scope: 'snippet',
    help: 'Samples print the response.',
  },
  insecureSkipVerify: {
    type: t.boolean,
    scope: 'snippet',
    help: "Samples do not check the server's TLS certificate.",
  },
  clientOptions: {
    type: t.object,
    scope: 'snippet',
    flag: { value: 'json' },
    help: 'Switches of single clients, such as `{"short": true}` for curl.',
  },
} satisfies t.Options;
