import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { isToken } from '../request/sanitize';
import { asText, type Fields, isFields } from '../base/read';
import { checkLocale } from '../values';
import type { OperationOptions, RequestOptions } from './types';

/** Throws unless the value suits the option. `name` is its full path, for the message. */
type Check = (value: unknown, name: string) => void;

export function invalidOption(name: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-option', `The option "${name}" ${problem}`);
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Array.isArray(value) ? 'a list' : isFields(value) ? 'an object' : String(value);
}

function is(expected: string, test: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (!test(value)) throw invalidOption(name, `must be ${expected}, not ${shown(value)}.`);
  };
}

function oneOf(...words: string[]): Check {
  return (value, name) => {
    if (words.includes(value as string)) return;
    const hint = typeof value === 'string' ? didYouMean(value, words) : '';
    throw invalidOption(name, `must be ${words.join(' or ')}, not ${shown(value)}.${hint}`);
  };
}

const text = is('a string', (value) => typeof value === 'string');
const flag = is('true or false', (value) => typeof value === 'boolean');
const object = is('an object', isFields);

function mapOf(check: Check): Check {
  return (value, name) => {
    object(value, name);
    for (const [key, item] of Object.entries(value as Fields)) {
      if (item !== undefined) check(item, `${name}.${key}`);
    }
  };
}

function record(checks: Readonly<Record<string, Check>>): Check {
  return (value, name) => {
    object(value, name);
    for (const [key, item] of Object.entries(value as Fields)) {
      if (!Object.hasOwn(checks, key)) {
        throw invalidOption(name, `has no key "${key}".${didYouMean(key, Object.keys(checks))}`);
      }
      if (item !== undefined) checks[key]!(item, `${name}.${key}`);
    }
  };
}

function objectOr(ofObject: Check, ofOther: Check): Check {
  return (value, name) => (isFields(value) ? ofObject : ofOther)(value, name);
}

const choice = is(
  'a name or an index',
  (value) => typeof value === 'string' || (Number.isInteger(value) && (value as number) >= 0),
);
const variable = is(
  'the name of an environment variable',
  (value) => typeof value === 'string' && /^[A-Za-z_]\w*$/.test(value),
);
const CREDENTIAL_KEYS = { prefix: text, placeholder: text, env: variable };
const credential = record(CREDENTIAL_KEYS);
const half = objectOr(credential, text);
const credentialOrLogin = record({ ...CREDENTIAL_KEYS, username: half, password: half });

function listOf(what: string): Check {
  return is(
    `a list of ${what}`,
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  );
}

const plainHeader = is('text or null', (value) => value === null || asText(value) !== undefined);
const missing = oneOf('fake', 'placeholder');

const headers: Check = (value, name) => {
  mapOf(objectOr(credential, plainHeader))(value, name);
  const bad = Object.keys(value as Fields).find((header) => !isToken(header));
  if (bad !== undefined) throw invalidOption(name, `holds ${shown(bad)}, which is no header name.`);
};

const OPERATION_CHECKS: Record<keyof OperationOptions, Check> = {
  values: object,
  headers,
  optional: oneOf('marked', 'examples', 'all'),
  properties: oneOf('typical', 'required', 'examples', 'all'),
  missing: objectOr(
    record({
      path: missing,
      query: missing,
      header: missing,
      cookie: missing,
      body: missing,
      server: missing,
    }),
    missing,
  ),
  server: objectOr(mapOf(text), choice),
  security: choice,
  mediaType: text,
  example: text,
  allExamples: flag,
  stream: is('true, false or auto', (value) => typeof value === 'boolean' || value === 'auto'),
  checkStatus: flag,
  parseJson: flag,
  multiSegment: listOf('parameter names'),
  omit: listOf('value keys'),
  files: mapOf(text),
  fromEnv: mapOf(variable),
  variants: (value, name) => mapOf(record(OPERATION_CHECKS))(value, name),
  ignoreWarnings: listOf('warning codes'),
};

const REQUEST_CHECKS: Record<keyof RequestOptions, Check> = {
  ...OPERATION_CHECKS,
  operations: mapOf(record(OPERATION_CHECKS)),
  seed: is('a string or a number', (value) => typeof value === 'string' || Number.isFinite(value)),
  locale: (value, name) => {
    text(value, name);
    checkLocale(value as string);
  },
  credentials: objectOr(mapOf(objectOr(credentialOrLogin, text)), oneOf('placeholder', 'env')),
  webhooks: flag,
  tokenSample: flag,
  encodeUrl: flag,
  onWarning: is('a function', (value) => typeof value === 'function'),
};

export function isRequestOption(name: string): name is keyof RequestOptions {
  return Object.hasOwn(REQUEST_CHECKS, name);
}

/** Checks what needs no document. Other keys are let through: callers share one options object. */
export function checkOptionShapes(options: RequestOptions): void {
  object(options, 'options');
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && isRequestOption(name)) REQUEST_CHECKS[name](value, name);
  }
}
