import * as t from '../types';

/** A comma may be a part of a path, so only one before a slash or a star separates two. */
const globs = (text: string): string[] => text.split(/,\s*(?=[/*])/);

function criteria(lead: string, prefix: string): t.Type {
  const flag = (name: string, value: string): t.FlagSpelling => ({ name: prefix + name, value });
  return t.record({
    path: {
      type: t.names,
      flag: { ...flag('path', 'globs'), read: globs },
      help: `${lead} these paths. \`*\` stays within a segment, and \`**\` does not.`,
    },
    method: { type: t.names, flag: flag('method', 'names'), help: `${lead} these methods.` },
    tag: { type: t.names, flag: flag('tag', 'names'), help: `${lead} these tags.` },
    operationId: {
      type: t.names,
      flag: flag('operation-id', 'ids'),
      help: `${lead} these operations.`,
    },
    workflow: { type: t.names, flag: flag('workflow', 'names'), help: `${lead} these workflows.` },
    deprecated: {
      type: t.boolean,
      flag: { name: `${prefix}deprecated` },
      help: `${lead} deprecated operations.`,
    },
  });
}

export const SELECTION_OPTIONS = {
  include: {
    type: criteria('Takes only', ''),
    scope: 'library',
    flag: false,
    help: 'An operation must meet every criterion here.',
  },
  exclude: {
    type: criteria('Leaves out', 'exclude-'),
    scope: 'library',
    flag: false,
    help: 'An operation that meets any criterion here is left out.',
  },
  includeInternal: {
    type: t.boolean,
    scope: 'library',
    help: 'Also publishes what is marked `x-internal` or `x-excluded`.',
    docs: 'publishing.md#internal-operations',
  },
  filter: {
    type: t.callback,
    scope: 'program',
    help: 'Returns whether to include an operation or a request.',
  },
  entries: {
    type: t.listOf(t.number()),
    scope: 'program',
    help: 'For a file of requests: the positions of those to take, counted from 0.',
  },
} satisfies t.Options;
