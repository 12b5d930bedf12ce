import type { ErrorObject, ValidateFunction } from 'ajv';
import { ExactNumber } from '../base/json';
import { didYouMean } from '../base/nearest';
import { childPointer, memberOf, splitPointer } from '../base/pointer';
import { asText, type Fields, isFields } from '../base/read';

export interface ConfigProblem {
  readonly pointer: string;
  readonly message: string;
}

const schema = require('../../config.schema.json') as { properties: Fields };

export const CONFIG_KEYS = Object.keys(schema.properties);

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
  null: 'null',
};

/** Flags whose setting has another name or place, which no comparison of letters would find. */
const MOVED_KEYS = new Map([
  ...['path', 'method', 'tag', 'operationId'].map((key) => [key, `include.${key}`] as const),
  ['client', 'targets'],
]);

let validate: ValidateFunction | undefined;

function compile(): ValidateFunction {
  const { Ajv } = require('ajv') as typeof import('ajv');
  const quick = { meta: false, validateSchema: false, code: { optimize: false } };
  return new Ajv({ ...quick, allErrors: true, verbose: true, strict: false }).compile(schema);
}

function unknownKey({ instancePath, params, parentSchema }: ErrorObject): ConfigProblem {
  const key = params.additionalProperty as string;
  const pointer = childPointer(instancePath, key);
  const moved = instancePath === '' ? MOVED_KEYS.get(key) : undefined;
  const known = moved ? [moved] : Object.keys(parentSchema!.properties as Fields);
  const message = `Unknown key "${splitPointer(pointer).join('.')}".${didYouMean(key, known)}`;
  return { pointer, message };
}

function expectation({ keyword, params, message, data }: ErrorObject): string {
  if (keyword === 'type') {
    return `must be ${[params.type as string[]]
      .flat()
      .map((type) => TYPE_NAMES[type])
      .join(' or ')}.`;
  }
  if (keyword !== 'enum') return `${message}.`;
  const choices = params.allowedValues as string[];
  return `must be one of ${choices.join(', ')}.${didYouMean(String(data), choices)}`;
}

function describe(error: ErrorObject): ConfigProblem {
  if (error.keyword === 'additionalProperties') return unknownKey(error);
  const name = splitPointer(error.instancePath).join('.');
  const subject = name ? `"${name}"` : 'The configuration';
  return { pointer: error.instancePath, message: `${subject} ${expectation(error)}` };
}

/** Reads a scalar as the type that its key takes: `width: "100"`, `tag: 2024`, `strict: yes`. */
function retyped({ keyword, params, data }: ErrorObject): unknown {
  const text = keyword === 'type' ? asText(data) : undefined;
  if (text === undefined) return undefined;
  const types = [params.type as string[]].flat();
  if (types.includes('boolean') && /^(?:true|yes|on|false|no|off)$/i.test(text)) {
    return /^(?:true|yes|on)$/i.test(text);
  }
  if (types.includes('integer') && /^\d+(?:\.0+)?$/.test(text)) return Number(text);
  if (types.includes('string') && typeof data !== 'boolean') return text;
  return types.includes('array') ? [text] : undefined;
}

/**
 * Outside `values`, an exact number is just its text: `X-Api-Version: 2.0`. A key whose lines are
 * all commented out is null in YAML, and counts as absent; only for a header does null mean more.
 */
function tidy(value: unknown, key?: string): unknown {
  if (key === 'values') return value;
  if (value instanceof ExactNumber) return value.text;
  if (Array.isArray(value)) return value.map((item) => tidy(item));
  if (!isFields(value)) return value;
  const members = Object.entries(value).filter(([, item]) => item !== null || key === 'headers');
  return Object.fromEntries(members.map(([name, item]) => [name, tidy(item, name)]));
}

/** The settings with their scalars put right, and whatever is still wrong with them. */
export function checkConfig(given: unknown): { config: unknown; problems: ConfigProblem[] } {
  validate ??= compile();
  const config = tidy(given);
  if (validate(config)) return { config, problems: [] };
  for (const error of validate.errors!) {
    const value = retyped(error);
    const keys = splitPointer(error.instancePath);
    const last = keys.pop();
    if (value === undefined || last === undefined) continue;
    Object.defineProperty(keys.reduce(memberOf, config), last, { value });
  }
  const errors = validate(config) ? [] : validate.errors!;
  return { config, problems: errors.filter(({ keyword }) => keyword !== 'if').map(describe) };
}
