import * as t from '../types';

export const MASKING_OPTIONS = {
  maskCredentials: {
    type: t.boolean,
    scope: 'library',
    help: 'Replaces the secrets in recorded requests and responses by placeholders. It is on, except for the samples of a lone curl command or HAR request. `--no-mask-credentials` gives the exact requests.',
    docs: 'traffic.md#masking-secrets',
  },
  maskNames: {
    type: t.texts,
    scope: 'library',
    flag: { alias: 'mask-name' },
    help: "Also masks the values of these names: `email,X-Tenant-*`. Case and separators don't count.",
  },
  maskValues: {
    type: t.texts,
    scope: 'library',
    flag: { alias: 'mask-value', value: 'texts' },
    help: 'Also masks these texts, of two characters or more, wherever they appear.',
  },
  keepNames: {
    type: t.texts,
    scope: 'library',
    flag: { alias: 'keep-name' },
    help: 'Does not mask the values of these names, unless they are secrets elsewhere.',
  },
  omitBodies: {
    type: t.boolean,
    scope: 'library',
    help: 'Leaves out recorded bodies and WebSocket messages.',
  },
  onMasked: {
    type: t.callback,
    scope: 'program',
    help: 'Gets `{ placeholder, foundBy, name }` when a placeholder is first used.',
  },
  onBodyLeftOut: {
    type: t.callback,
    scope: 'program',
    help: 'Is called for each recorded body that is left out because it cannot be searched.',
  },
} satisfies t.Options;
