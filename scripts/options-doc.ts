// Writes config.schema.json and docs/options.md from the table of options.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { FLAGS } from '../src/cli/flags';
import { CONFIG_TYPE, fieldsOf, OPTIONS, TOPICS } from '../src/options/table';
import type { Field, Fields, RecordRule, Scope, Type } from '../src/options/types';

const ROOT = join(__dirname, '..');

function recordSchema(rule: RecordRule, isRoot = false): object {
  const properties = Object.entries(fieldsOf(rule))
    .filter(([, { scope }]) => scope !== 'program')
    .map(([key, field]) => [
      key,
      !isRoot && field === OPTIONS.get(key)
        ? { $ref: `#/properties/${key}` }
        : { description: field.help, default: field.default, ...schemaOf(field.type) },
    ]);
  return {
    type: 'object',
    additionalProperties: false,
    required: rule.required,
    properties: Object.fromEntries(properties),
  };
}

function schemaOf({ words, text, number, list, map, record }: Type): object {
  const kinds = [
    words && (String(words) === 'true,false' ? { type: 'boolean' } : { enum: words }),
    text && { type: 'string', pattern: text.pattern?.source },
    number && {
      type: number.isWhole ? 'integer' : 'number',
      minimum: number.min,
      maximum: number.max,
      exclusiveMinimum: number.above,
    },
    list && { type: 'array', items: schemaOf(list) },
    map && {
      type: 'object',
      propertyNames: map.keys && { pattern: map.keys.pattern?.source },
      additionalProperties: schemaOf(map.values),
    },
    record && recordSchema(record),
  ].filter((kind) => kind !== undefined);
  return kinds.length > 1 ? { anyOf: kinds } : (kinds[0] ?? {});
}

function schema(): string {
  const head = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'specsnip configuration',
  };
  return JSON.stringify({ ...head, ...recordSchema(CONFIG_TYPE.record!, true) });
}

const code = (text: string): string => `\`${text}\``;

const linked = (text: string, page?: string): string => (page ? `[${text}](${page})` : text);

const SCOPE_NOTES: Partial<Record<Scope, string>> = { operation: '¹', command: '²', program: '³' };

/** Bounds and patterns are left to the error messages. */
function shortType({ words = [], number, text, list, map, record, isFunction }: Type): string {
  const isBoolean = words.includes(true);
  const kinds = [
    isBoolean && 'boolean',
    ...words.map((word) => !(isBoolean && typeof word === 'boolean') && code(String(word))),
    number && 'number',
    text && (text.isPath ? 'path' : 'text'),
    list && 'list',
    (map ?? record) && 'map',
    isFunction && 'function',
  ];
  return kinds.filter(Boolean).join(', ');
}

function row(path: string[], field: Field): string {
  const { type, scope, help = '', docs } = field;
  const flags = FLAGS.filter((flag) => flag.field === field).flatMap(({ name, short }) => [
    ...(short ? [`-${short}`] : []),
    `--${field.default === true ? 'no-' : ''}${name}`,
  ]);
  const name = code(path.join('.'));
  const spelled = flags.map(code).join(', ');
  const cells = [
    scope === 'flag' ? '' : linked(name, docs) + (SCOPE_NOTES[scope!] ?? ''),
    scope === 'flag' ? linked(spelled, docs) : spelled,
    shortType(type),
    field.default === undefined ? '' : code(String(field.default)),
    help,
  ];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
}

/** The keys inside an option get rows too. `NAME` stands for a key of the user's choice. */
function rows(fields: Fields, above: string[] = []): string {
  const described = Object.entries(fields).filter(([, { help }]) => help !== undefined);
  const lines = described.map(([key, field]) => {
    const { record, map, list } = field.type;
    const path = [...above, key];
    const inner = record ?? map?.values.record ?? map?.values.list?.record ?? list?.record;
    const isCredential = inner && 'placeholder' in inner.fields;
    const below = isCredential ? '' : rows(inner?.fields ?? {}, map ? [...path, 'NAME'] : path);
    return row(path, field) + below;
  });
  return lines.join('');
}

function page(): string {
  const head = '| Option | Flag | Value | Default | Meaning |\n|-|-|-|-|-|\n';
  const topics = Object.entries(TOPICS).map(
    ([title, options]) => `## ${title}\n\n${head}${rows(options)}`,
  );
  return `# Options

<!-- Generated from src/options by npm run docs:options. -->

An option has the same name in the [config file](cli.md#the-config-file) and in the [library](library.md), and a [flag](cli.md) sets it too:

\`\`\`sh
specsnip openapi.yaml --media-type application/xml   # mediaType: application/xml
\`\`\`

A row with no option is only a flag, and a boolean with no default is off. Options marked ¹ can also be set for one operation, under \`operations\`. Those marked ² are only for the command, and ³ only for the library.

${topics.join('\n')}`;
}

/** The text of each generated file, by its path. */
export async function generatedFiles(): Promise<[string, string][]> {
  const files = Object.entries({ 'config.schema.json': schema(), 'docs/options.md': page() });
  return Promise.all(
    files.map(async ([name, text]): Promise<[string, string]> => {
      const filepath = join(ROOT, name);
      return [filepath, await format(text, { ...(await resolveConfig(filepath)), filepath })];
    }),
  );
}

if (require.main === module) {
  void generatedFiles().then((files) => files.forEach((file) => writeFileSync(...file)));
}
