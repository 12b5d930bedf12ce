import { own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import { isMembers, isValueList, type Members, type Value } from '../../../request/operation';
import type { Context, Literals } from '../../types';
import { refuse } from '../call';
import type { SdkOptions } from '../types';
import { CASES } from './cases';
import { unwrap } from './liquid-values';
import { argumentName } from './reserved';

/** What the filters write with, during one rendering. */
export interface Writing {
  readonly literals: Literals;
  readonly context: Context;
  readonly language: string;
  readonly argumentCase: SdkOptions['argumentCase'];
  /** The value of the variable `arguments`. */
  readonly all: Value;
}

/** A call's arguments, which later filters add to. It is printed as one list that fits the width. */
export class ArgumentList {
  readonly #items: readonly Layout[];

  constructor(items: readonly Layout[]) {
    this.#items = items;
  }

  static itemsOf(list: ArgumentList): readonly Layout[] {
    return list.#items;
  }
}

const SNAKE_LANGUAGES = ['python', 'ruby', 'crystal', 'r'];

/** `arguments` stands for all five of its parts. A body that has no members is one, `body`. */
function entriesOf(value: Value, { all }: Writing): [string, Value][] {
  if (value === all && isMembers(all)) {
    return Object.values(all).flatMap((part) =>
      isMembers(part) || part === null
        ? Object.entries(part ?? {})
        : [['body', part] as [string, Value]],
    );
  }
  if (value === null) return [];
  return isMembers(value) ? Object.entries(value) : [['body', value]];
}

function renamed(
  entries: [string, Value][],
  letterCase: SdkOptions['argumentCase'],
): [string, Value][] {
  const convert = letterCase && letterCase !== 'unchanged' ? CASES[letterCase] : String;
  const result = new Map<string, Value>();
  for (const [written, value] of entries) {
    const name = convert(written);
    // A body often repeats the id of the path, and one argument serves for both.
    if (result.has(name) && result.get(name) !== value)
      refuse(`Two of its arguments are both called ${name}.`);
    result.set(name, value);
  }
  return [...result];
}

function keywords(entries: [string, Value][], writing: Writing): Layout[] {
  const { literals, context, language, argumentCase } = writing;
  const { keyword } = literals;
  if (!keyword) throw new Error(`${language} has no named arguments. Use the filter "object"`);
  const usual = SNAKE_LANGUAGES.includes(language) ? 'snake_case' : 'camel_case';
  return renamed(entries, argumentCase ?? usual).map(([name, value]) => {
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) refuse(`"${name}" cannot be an argument's name.`);
    return keyword(argumentName(name, language), literals.value(value, context));
  });
}

type Adder = (entries: [string, Value][], writing: Writing) => Layout[];

const ADDERS: Readonly<Record<string, Adder>> = {
  positional: (entries, { literals, context }) =>
    entries.map(([, value]) => literals.value(value, context)),
  keywords,
  object: (entries, { literals, context, argumentCase }) =>
    entries.length === 0
      ? []
      : [literals.value(Object.fromEntries(renamed(entries, argumentCase)), context)],
};

type Filter = (writing: Writing, input: unknown, ...args: unknown[]) => unknown;

function adding(add: Adder): Filter {
  return (writing, input, ...args) => {
    const isList = input instanceof ArgumentList;
    const sources = (isList ? args : [input, ...args]).map(unwrap);
    const added = add(
      sources.flatMap((source) => entriesOf(source, writing)),
      writing,
    );
    return new ArgumentList([...(isList ? ArgumentList.itemsOf(input) : []), ...added]);
  };
}

/** The members that are named, or the others. */
export function chosenMembers(
  writing: Writing,
  input: unknown,
  names: unknown[],
  isKept: boolean,
): Members {
  const wanted = names.map(unwrap).flatMap((name) => (isValueList(name) ? name : [name]));
  const entries = entriesOf(unwrap(input), writing);
  return Object.fromEntries(entries.filter(([name]) => wanted.includes(name) === isKept));
}

export const ARGUMENT_FILTERS = Object.keys(ADDERS).map(
  (name) => [name, adding(own(ADDERS, name)!)] as const,
);
