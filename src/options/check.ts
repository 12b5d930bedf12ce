// The one validator, for the library's arguments, the config file and the flags.
import { SpecsnipError, type Warning } from '../base/diagnostics';
import { ExactNumber } from '../base/json';
import { didYouMean, likelyMeant } from '../base/nearest';
import { asText, isFields, own } from '../base/read';
import { describeType } from './describe';
import { fieldsOf, OPTIONS } from './table';
import type { Field, Fields, NumberRule, RecordRule, TextRule, Type } from './types';

type Path = readonly string[];

export interface Check {
  readonly onProblem: (path: Path, message: string) => void;
  /** The value was typed into a file or a flag, so `"100"` is a number and `yes` is `true`. */
  readonly isTyped?: boolean;
  readonly resolvePath?: (path: string) => string;
}

function fitsText(value: string, { pattern }: TextRule): boolean {
  return pattern?.test(value) ?? true;
}

function fitsNumber(value: number, rule: NumberRule): boolean {
  const { min = -Infinity, max = Infinity, above = -Infinity, isWhole } = rule;
  return value >= min && value <= max && value > above && (!isWhole || Number.isInteger(value));
}

/** Does not look inside a list or a map. */
function fits(value: unknown, type: Type): boolean {
  if (type.isAnything || type.words?.includes(value as string)) return true;
  if (typeof value === 'string') return !!type.text && fitsText(value, type.text);
  if (typeof value === 'number') return !!type.number && fitsNumber(value, type.number);
  if (typeof value === 'function') return !!type.isFunction;
  return Array.isArray(value) ? !!type.list : isFields(value) && !!(type.map ?? type.record);
}

/** The other things that a typed scalar may mean, in order of preference. */
function readings(value: unknown, type: Type): unknown[] {
  const text = asText(value);
  if (text === undefined) return [];
  const word = text.toLowerCase();
  return [
    type.words?.includes(word) ? word : undefined,
    /^(?:true|yes|on)$/.test(word) || (/^(?:false|no|off)$/.test(word) ? false : undefined),
    typeof value === 'boolean' ? undefined : text,
    /^\d+(?:\.\d+)?$/.test(text) ? Number(text) : undefined,
    [value],
  ].filter((reading) => reading !== undefined);
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Array.isArray(value) ? 'a list' : isFields(value) ? 'a map' : String(value);
}

function subject(path: Path): string {
  return path.length > 0 ? `"${path.join('.')}"` : 'The configuration';
}

/** A key that belongs one level down, such as `tag` under `include`, is named with its place. */
function unknownKey(path: Path, key: string, fields: Fields, field?: Field): string {
  if (field) return `${subject([...path, key])} cannot be given here.`;
  const holder = Object.keys(fields).find((name) =>
    own(fields[name]!.type.record?.fields ?? {}, key),
  );
  const hint = didYouMean(key, holder ? [`${holder}.${key}`] : Object.keys(fields));
  return `Unknown key ${subject([...path, key])}.${hint}`;
}

function conformMembers(
  value: object,
  path: Path,
  check: Check,
  typeOf: (key: string) => Type | undefined,
): object {
  const members = Object.entries(value).flatMap(([key, member]: [string, unknown]) => {
    const type = typeOf(key);
    // In YAML, a key whose lines are all commented out is null.
    const isAbsent =
      member === undefined || (check.isTyped && member === null && !fits(null, type ?? {}));
    return type && !isAbsent ? [[key, conform(member, type, path.concat(key), check)]] : [];
  });
  return Object.fromEntries(members);
}

function conformRecord(value: object, rule: RecordRule, path: Path, check: Check): object {
  const fields = fieldsOf(rule);
  for (const key of rule.required ?? []) {
    if (!(key in value)) check.onProblem(path, `${subject(path)} needs the key "${key}".`);
  }
  return conformMembers(value, path, check, (key) => {
    const field = own<Field>(fields, key);
    if (field && !(check.isTyped && field.scope === 'program')) return field.type;
    return void check.onProblem([...path, key], unknownKey(path, key, fields, field));
  });
}

/** Reports what is wrong with a value, and gives it with its typed scalars put right. */
export function conform(given: unknown, type: Type, path: Path, check: Check): unknown {
  if (type.isAnything) return given;
  const written = given instanceof ExactNumber ? given.text : given;
  const value = fits(written, type)
    ? written
    : (check.isTyped ? readings(written, type) : []).find((reading) => fits(reading, type));
  if (value === undefined) {
    const words = typeof written === 'string' ? (type.words ?? []) : [];
    const hint = didYouMean(
      String(written),
      words.filter((word) => typeof word === 'string'),
    );
    const problem = `must be ${describeType(type)}, not ${shown(written)}.${hint}`;
    return void check.onProblem(path, `${subject(path)} ${problem}`);
  }
  if (Array.isArray(value)) {
    return value.map((item, index) => conform(item, type.list!, [...path, String(index)], check));
  }
  if (typeof value === 'string' && type.text?.isPath) return check.resolvePath?.(value) ?? value;
  if (!isFields(value)) return value;
  if (type.record) return conformRecord(value, type.record, path, check);
  const { values, keys } = type.map!;
  if (values.isAnything) return value;
  return conformMembers(value, path, check, (key) => {
    if (!keys || fitsText(key, keys)) return values;
    const message = `${subject(path)} holds ${shown(key)}, which is not ${keys.noun}.`;
    return void check.onProblem([...path, key], message);
  });
}

export function invalidOption(name: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-option', `The option "${name}" ${problem}`);
}

const THROWING: Check = {
  onProblem(_, message) {
    throw new SpecsnipError('invalid-option', message.replace(/^"/, 'The option "'));
  },
};

/** Throws unless the value suits the option. */
export function checkOption(name: string, value: unknown): void {
  if (value !== undefined) conform(value, OPTIONS.get(name)!.type, [name], THROWING);
}

/** Checks what needs no document. Other keys pass, since callers share one object of options. */
export function checkOptionTypes(options: object): void {
  if (!isFields(options)) throw invalidOption('options', `must be a map, not ${shown(options)}.`);
  for (const name in options) {
    const { scope = 'flag' } = OPTIONS.get(name) ?? {};
    if (scope !== 'flag' && scope !== 'command') checkOption(name, options[name]);
  }
}

/** A key that is like no option may be the caller's own, so only a likely slip is reported. */
export function misspeltOptions(options: object): Warning[] {
  const warnings: Warning[] = [];
  if (!isFields(options)) return warnings;
  for (const key in options) {
    const meant = OPTIONS.has(key) ? undefined : likelyMeant(key, OPTIONS.keys());
    if (meant === undefined) continue;
    const message = `There is no option "${key}". Did you mean ${meant}?`;
    warnings.push({ code: 'ignored-option', message });
  }
  return warnings;
}

/** `python, node` as it is typed into a file or a flag, or a list of such texts. */
export function splitNames(given: string | readonly string[]): string[] {
  return [given].flat().flatMap((each) => each.split(/\s*,\s*/));
}
