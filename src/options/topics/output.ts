import * as t from '../types';

/** `--lang shell_curl=bash` sets one part of one target's entry. */
function sampleFlag(name: string, help: string): t.FlagSpelling {
  const read = (text: string): unknown => {
    const [, target, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    return target === undefined ? undefined : { [target.trim()]: { [name]: value } };
  };
  return { name, value: 'target=text', read, help };
}

export const OUTPUT_OPTIONS = {
  format: {
    type: t.oneOf(
      'text',
      'json',
      'markdown',
      'openapi',
      'overlay',
      'html',
      'har',
      'postman',
      'http',
      'junit',
    ),
    scope: 'command',
    flag: { short: 'f' },
    help: 'What to produce. `junit` is for `verify`.',
    docs: 'cli.md#formats',
  },
  output: {
    type: t.path,
    scope: 'command',
    flag: { short: 'o', value: 'path' },
    help: 'A folder, a file or a `.zip`.',
    docs: 'publishing.md',
  },
  write: { type: t.boolean, scope: 'command', help: 'Adds the samples to the input files.' },
  embed: {
    type: t.either(t.path, t.listOf(t.path)),
    scope: 'command',
    flag: { value: 'paths' },
    help: 'Fills the marked blocks of these Markdown files and folders.',
    docs: 'guides.md',
  },
  outputs: {
    // The inner key keeps an output from having outputs of its own.
    type: t.listOf(
      t.record({ outputs: { type: t.anything, scope: 'program' } }, { scopes: t.CONFIG_SCOPES }),
    ),
    scope: 'command',
    flag: false,
    help: 'Several outputs. Each has `write`, `output` or `embed`, and any keys that differ for it.',
    docs: 'cli.md#several-outputs',
  },
  watch: {
    type: t.boolean,
    scope: 'flag',
    help: 'Runs again whenever an input changes.',
    docs: 'guides.md',
  },
  remove: {
    type: t.boolean,
    scope: 'flag',
    help: 'Removes the generated samples from the input files.',
  },
  check: { type: t.boolean, scope: 'command', help: 'Writes nothing, and fails on stale files.' },
  clean: {
    type: t.boolean,
    scope: 'command',
    help: 'Deletes generated files whose operations are no longer published.',
    docs: 'publishing.md#how-files-are-written',
  },
  force: {
    type: t.boolean,
    scope: 'flag',
    help: 'Replaces files in the output folder that specsnip did not write, or that were edited.',
    docs: 'publishing.md#how-files-are-written',
  },
  site: {
    type: t.oneOf('redoc', 'scalar', 'mintlify', 'readme'),
    scope: 'library',
    help: 'The site that shows the samples of an annotated document.',
    docs: 'publishing.md#sites',
  },
  skipCovered: {
    type: t.boolean,
    scope: 'library',
    help: 'Adds no sample in a language that a hand-written one covers.',
  },
  samples: {
    type: t.mapOf(
      t.record({
        lang: { type: t.text, help: 'The name of its language.' },
        label: { type: t.text, help: 'The text on its tab.' },
      }),
    ),
    scope: 'library',
    flag: [
      {},
      sampleFlag('lang', "The name of a sample's language: `shell_curl=bash`."),
      sampleFlag('label', "The text on a sample's tab."),
    ],
    help: 'How samples are named, by target or language.',
  },
  tabs: {
    type: t.oneOf('none', 'docusaurus', 'starlight', 'mintlify', 'mkdocs', 'vitepress'),
    default: 'none',
    scope: 'library',
    help: 'The kind of tabs in Markdown.',
    docs: 'publishing.md#markdown',
  },
  responses: {
    type: t.boolean,
    default: true,
    scope: 'operation',
    help: 'Shows an example of the response beside the request, in Markdown and on the page.',
  },
  split: {
    type: t.oneOf('tag', 'operation'),
    scope: 'library',
    help: 'Writes one Markdown page per tag or operation.',
  },
  syntax: {
    type: t.oneOf('yaml', 'json'),
    default: 'yaml',
    scope: 'program',
    help: 'The syntax that `getOverlay` writes.',
  },
  name: {
    type: t.text,
    scope: 'program',
    help: 'The title of a page or a collection that has no other.',
  },
} satisfies t.Options;
