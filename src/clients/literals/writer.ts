import { ExactNumber, type Json, stringifyJson, toJson } from '../../base/json';
import { group, ifBreak, indent, join, type Layout, line, type ListStyle } from '../../code/layout';
import { list, type Optional, present } from '../../code/shapes';
import { isMembers, isValueList, Upload, type Value, Variable } from '../../request/operation';
import type { Text } from '../../request/text';
import { NoSample } from '../no-sample';
import type { Context, Literals } from '../types';

export type Entry = readonly [name: string, value: Layout];

/** How a language spells each kind of value. */
export interface Spelling {
  readonly text: (text: Text, context: Context) => Layout;
  /** What stands for null, true and false. */
  readonly constants: readonly [Layout, Layout, Layout];
  readonly number?: (digits: string) => Layout;
  /** A language with no literal for mixed data gets it as JSON text. */
  readonly collections?: {
    readonly list: (items: Layout[], context: Context) => Layout;
    readonly map: (entries: Entry[], context: Context) => Layout;
  };
  /** The file's path by default. */
  readonly file?: (upload: Upload, context: Context) => Layout;
  /** Between a named argument and its value. */
  readonly keywordMark?: string;
  readonly argumentStyle?: ListStyle;
}

/** Whether the test holds for the value or anything in it. */
export function someValue(value: Value | undefined, test: (part: Value) => boolean): boolean {
  if (value === undefined) return false;
  if (test(value)) return true;
  const parts = isValueList(value) ? value : isMembers(value) ? Object.values(value) : [];
  return parts.some((part) => someValue(part, test));
}

export function isReadAtRunTime(value: Value): boolean {
  return value instanceof Variable || value instanceof Upload;
}

export function plainJson(value: Value): Json {
  if (!someValue(value, isReadAtRunTime)) return toJson(value);
  throw new NoSample('A file or a variable cannot stand in a list or an object here.');
}

/** The arguments of a command, which ends with its line unless that has a continuation mark. */
export function commandWords(args: readonly Optional[], continuation: string): Layout {
  return group(indent(join([ifBreak(` ${continuation}`), line], present(args))));
}

export function literalsOf(spelling: Spelling & { keywordMark: string }): Required<Literals>;
export function literalsOf(spelling: Spelling): Literals;
export function literalsOf(spelling: Spelling): Literals {
  const { text, constants, collections, keywordMark, argumentStyle } = spelling;

  function write(value: Value | undefined, context: Context): Layout {
    if (typeof value === 'string') return text(value, context);
    if (value == null) return constants[0];
    if (typeof value === 'boolean') return constants[value ? 1 : 2];
    if (typeof value === 'number' || value instanceof ExactNumber) {
      return spelling.number?.(String(value)) ?? String(value);
    }
    if (value instanceof Variable) return text(value.text, context);
    if (value instanceof Upload)
      return spelling.file?.(value, context) ?? text(value.path, context);
    if (!collections) return text(stringifyJson(plainJson(value)), context);
    if (isValueList(value)) {
      return collections.list(
        value.map((item) => write(item, context)),
        context,
      );
    }
    return collections.map(
      Object.entries(value).map(([name, item]) => [name, write(item, context)]),
      context,
    );
  }

  const enclosed = (open: Layout, args: readonly Optional[], close: Layout): Layout =>
    list(open, args, close, argumentStyle);
  return {
    text,
    value: write,
    argumentList: (args) => enclosed('', args, ''),
    call: (name, args) => enclosed([name, '('], args, ')'),
    keyword: keywordMark ? (name, value) => [name + keywordMark, value] : undefined,
  };
}
