// What an option's record holds, and the functions that build its type.

/** Where an option may be given. The first three are for programs and the config file alike. */
export type Scope =
  /** Shapes snippets, and may also stand under `operations` and `variants`. */
  | 'operation'
  /** Shapes the snippets of all operations. */
  | 'snippet'
  /** Any other option of the library's functions. */
  | 'library'
  /** Only a program gives it, as with a callback. */
  | 'program'
  /** Only the command reads it, from the config file or a flag. */
  | 'command'
  /** Only a flag gives it. */
  | 'flag';

export const SNIPPET_SCOPES: readonly Scope[] = ['operation', 'snippet'];
export const CONFIG_SCOPES: readonly Scope[] = [...SNIPPET_SCOPES, 'library', 'command'];

/** How a flag differs from the option's name in kebab case, read as its type says. */
export interface FlagSpelling {
  readonly name?: string;
  readonly short?: string;
  /** The plural or the singular, which is accepted too. */
  readonly alias?: string;
  /** The placeholder in the help. With `json`, a map takes no `name=value`. */
  readonly value?: string;
  /** Turns the flag's text into the value, which is then checked. */
  readonly read?: (text: string) => unknown;
  /** For a flag that sets only a part of its option. */
  readonly help?: string;
}

/** A key of a map that has fixed keys. */
export interface Field<T = unknown> {
  readonly type: Type<T>;
  /** Shown in the help and the docs. It is not filled in: an absent option stays absent. */
  readonly default?: T;
  /** A sentence or two, with code in backticks. */
  readonly help?: string;
  /** The page under docs/ that says more: `values.md#bodies`. */
  readonly docs?: string;
  readonly scope?: Scope;
  /** An option has a flag unless this is `false`; a field has one only when this is given. */
  readonly flag?: false | FlagSpelling | readonly FlagSpelling[];
}

export interface Option<T = unknown> extends Field<T> {
  readonly scope: Scope;
  readonly help: string;
  /** `false` for an option that shapes snippets, but that the web page cannot follow. */
  readonly page?: false;
}

export type Options = Readonly<Record<string, Option>>;
export type Fields = Readonly<Record<string, Field>>;

export interface TextRule {
  readonly pattern?: RegExp;
  /** What the pattern asks for, in words. */
  readonly noun?: string;
  /** In a config file, it starts at that file's folder. */
  readonly isPath?: boolean;
}

export interface NumberRule {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly isWhole?: boolean;
}

export interface RecordRule {
  readonly fields: Fields;
  readonly required?: readonly string[];
  /** The options of these scopes are keys too. */
  readonly scopes?: readonly Scope[];
}

/** Each member is one kind of value that is accepted. */
export interface Type<T = unknown> {
  readonly words?: readonly (string | boolean | null)[];
  readonly text?: TextRule;
  readonly number?: NumberRule;
  readonly list?: Type;
  readonly map?: { readonly values: Type; readonly keys?: TextRule };
  readonly record?: RecordRule;
  readonly isFunction?: boolean;
  readonly isAnything?: boolean;
  /** For the compiler only. */
  readonly value?: T;
}

export type ValueOf<T extends Type> = Exclude<T['value'], undefined>;
/** What a file or a flag can say. The library's own interfaces type what only a program gives. */
export type ValuesOf<F extends Fields> = {
  -readonly [Key in keyof F as F[Key]['scope'] extends 'program' ? never : Key]?: ValueOf<
    F[Key]['type']
  >;
};

export const anything: Type = { isAnything: true };
export const callback: Type = { isFunction: true };
export const boolean: Type<boolean> = { words: [true, false] };
export const text: Type<string> = { text: {} };
export const path: Type<string> = { text: { isPath: true, pattern: /./, noun: 'a path' } };

export function matching(pattern: RegExp, noun: string): Type<string> {
  return { text: { pattern, noun } };
}

export function number(rule: NumberRule = {}): Type<number> {
  return { number: rule };
}

export function integer(min = 0, max?: number): Type<number> {
  return { number: { min, max, isWhole: true } };
}

export function oneOf<const T extends (string | boolean | null)[]>(...words: T): Type<T[number]> {
  return { words };
}

export function listOf<T>(list: Type<T>): Type<T[]> {
  return { list };
}

export function mapOf<T>(values: Type<T>, keys?: Type<string>): Type<Record<string, T>> {
  return { map: { values, keys: keys?.text } };
}

export function record<F extends Fields>(
  fields: F,
  rule?: Omit<RecordRule, 'fields'>,
): Type<ValuesOf<F>> {
  return { record: { fields, ...rule } };
}

/** The types must differ in kind: one list at most, and one map or record. */
export function either<T extends Type[]>(...types: T): Type<ValueOf<T[number]>> {
  const words = types.flatMap((type) => type.words ?? []);
  return Object.assign({}, ...types, words.length > 0 && { words });
}

export const object = mapOf(anything);
export const texts = listOf(text);
/** One name, or a list of them. */
export const names = either(text, texts);
/** What may stand under `operations`. */
export const operationOptions = record({}, { scopes: ['operation'] });
