import { stringifyJson, toJson } from '../../base/json';
import type { Scope } from '../../builder/scope';
import { callerJson, flatten, isStructured } from '../../builder/choose';
import { listParameters, valueKey } from '../../openapi/parameters';
import { type FlatSchema, itemSchema } from '../../schema';
import { accepts } from '../../schema/branches';
import { typedList } from './typed-list';

const RULES =
  'format enum const pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength minItems maxItems uniqueItems'.split(
    ' ',
  );
const LONGEST_RULE = 120;

/** Says what the schema asks for. */
export function misfitNote({ type, keywords }: FlatSchema): string {
  const rules = RULES.filter((rule) => keywords[rule] !== undefined).map((rule) =>
    `${rule} ${stringifyJson(toJson(keywords[rule]))}`.slice(0, LONGEST_RULE),
  );
  const asked = [type, ...rules].filter(Boolean).join(', ');
  return `This does not fit the schema${asked && `: ${asked}`}.`;
}

/** What is wrong with the text in a parameter's field, if anything. */
export function parameterNote(scope: Scope, key: string, text: string): string | undefined {
  const parameter = listParameters(scope).find((each) => valueKey(each) === key);
  if (text === '' && key.startsWith('path.')) return 'An empty value makes it another path.';
  if (!parameter) return undefined;
  if (text === '') return parameter.required ? 'The API requires this.' : undefined;
  const flat = flatten(scope, parameter.source);
  const value = typedList(scope, parameter, text) ?? callerJson(scope, text, parameter.source);
  // A list or an object may be typed as it stands in the URL.
  if (isStructured(flat) && typeof value === 'string') return undefined;
  if (accepts(value, parameter.source, scope.sampling)) return undefined;
  const items = itemSchema(flat);
  const blamesItem =
    Array.isArray(value) && value.some((item) => !accepts(item, items, scope.sampling));
  return misfitNote(blamesItem ? flatten(scope, items) : flat);
}

/** `allowed` is the variable's `enum`, if it has one. */
export function serverVariableNote(text: string, allowed: readonly string[]): string | undefined {
  if (text === '') return 'The address needs this.';
  return allowed.length === 0 || allowed.includes(text)
    ? undefined
    : 'The server does not list this value.';
}
