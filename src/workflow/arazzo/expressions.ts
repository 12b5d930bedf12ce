// Runtime expressions, as values that are known now or when the program runs.
import { percentDecode } from '../../base/bytes';
import { isContainer, type Json, toJson } from '../../base/json';
import { splitPointer } from '../../base/pointer';
import { asFields } from '../../base/read';
import { type Data, isNested, plainText } from '../../builder/data';
import { textValue, Variable } from '../../request/operation';
import { concatText, type Text, typedPart, valueFrom, type ValueSource } from '../../request/text';
import { toPath } from '../values';
import { refuse } from './refusal';

/** `undefined` is an input that nobody gave. */
export type Value = Data | undefined;

/** Gives the value of `$name.rest`, where `rest` may end in a pointer. */
export type Evaluate = (expression: string) => Value;

const START = String.raw`\$(?:url|method|statusCode|self|(?:request|response|message|inputs|outputs|steps|workflows|sourceDescriptions|components|faker)\.)`;
const WHOLE = new RegExp(`^${START}\\S*$`);
const EMBEDDED = new RegExp(`\\{(${START}[^{}]*)\\}`);
const UNBRACED = /\$(?:inputs|outputs|steps|workflows|response)\.[\w#/.-]*/;

export function variableOf(source: ValueSource): Variable {
  return new Variable([{ ...valueFrom(source), typed: true }]);
}

/** The source of a value that is nothing but that. */
export function sourceOf(value: Value): ValueSource | undefined {
  return value instanceof Variable ? typedPart(value.text)?.from : undefined;
}

/** The keys in what follows a name: `#/a/0`, `.a[0]`, or the one after the other. */
export function keysIn(suffix: string): string[] {
  const [dotted = '', pointer] = suffix.split(/#(.*)/s);
  if (
    !/^(?:\.[^.[\]]+|\[(?:-?\d+|'[^']*'|"[^"]*")\])*$/.test(dotted) ||
    !/^(?:\/|$)/.test(pointer ?? '')
  ) {
    refuse(`"${suffix}" is neither a JSON pointer nor a path of names.`);
  }
  if (/\.length$/.test(suffix)) refuse(`"${suffix}" asks for a length, which is not printed.`);
  const names = [...dotted.matchAll(/\.([^.[]+)|\[['"]?([^]*?)['"]?\]/g)].map(
    ([, name, index]) => name ?? index!,
  );
  // Authors write `#/` for the whole.
  return [
    ...names,
    ...(pointer && pointer !== '/' ? splitPointer(percentDecode(pointer) ?? pointer) : []),
  ];
}

/** Splits `name#/a` by the longest of the names, since a name may hold dots. */
export function splitName(
  text: string,
  names: readonly string[],
): [name: string, suffix: string] | undefined {
  const fitting = names.filter(
    (name) => text.startsWith(name) && /^(?:$|[.#[])/.test(text.slice(name.length)),
  );
  const [name] = fitting.sort((a, b) => b.length - a.length);
  return name === undefined ? undefined : [name, text.slice(name.length)];
}

/** `typed` gives a source in a response the type that its description has for it. */
export function memberAt(
  value: Value,
  keys: readonly string[],
  typed: (source: ValueSource) => ValueSource,
): Value {
  const [key, ...rest] = keys;
  if (key === undefined || value === undefined) return value;
  const source = sourceOf(value);
  if (source && 'step' in source && 'path' in source) {
    return variableOf(typed({ step: source.step, path: [...source.path, ...toPath(keys)] }));
  }
  if (!isNested(value)) return refuse(`it reads "${key}" of a value that has no members.`);
  return memberAt(value instanceof Map ? value.get(key) : value.at(Number(key)), rest, typed);
}

/** Plain text and expressions in turn. */
export function splitTemplate(template: string): string[] {
  const pieces = template.split(EMBEDDED);
  if (template.startsWith('$faker.'))
    refuse(`${template} is Respect's own, and no part of Arazzo.`);
  const stray = UNBRACED.exec(pieces.filter((_, index) => index % 2 === 0).join(' '));
  if (stray) refuse(`${stray[0]} stands in other text, so it needs braces: {${stray[0]}}.`);
  return pieces;
}

export function isExpression(text: string): boolean {
  return WHOLE.test(text);
}

export function embedded(expression: string, evaluate: Evaluate): Text {
  const value = evaluate(expression);
  return value === undefined
    ? refuse(`${expression} has no value.`)
    : value === null
      ? 'null'
      : plainText(value);
}

/** Joins pieces that are plain text and expressions in turn. */
export function filledTemplate(
  pieces: readonly string[],
  textOf: (expression: string) => Text,
): Data {
  return textValue(
    concatText(...pieces.map((piece, index) => (index % 2 ? textOf(piece) : piece))),
  );
}

/** A selector of 1.1 whose path leads to one place. */
export function selectorKeys(selector: string, type: unknown): string[] {
  const kind = asFields(type).type ?? type;
  if (kind === 'jsonpointer') return splitPointer(selector);
  const isSingular = /^\$(?:\.[\w-]+|\[(?:-?\d+|'[^'\\]*'|"[^"\\]*")\])*$/.test(selector);
  if (kind === 'jsonpath' && isSingular) return keysIn(selector.slice(1));
  return refuse(`the selector "${selector}" is not a path to one value.`);
}

export interface Reader {
  readonly evaluate: Evaluate;
  readonly memberAt: (value: Value, keys: readonly string[]) => Value;
}

function resolved(json: Json, reader: Reader): Value {
  if (typeof json === 'string') {
    if (isExpression(json)) return reader.evaluate(json);
    return filledTemplate(splitTemplate(json), (each) => embedded(each, reader.evaluate));
  }
  if (!isContainer(json)) return json;
  if (Array.isArray(json))
    return json.map((item) => resolved(item, reader)).filter((item) => item !== undefined);
  const [context, selector] = [json.get('context'), json.get('selector')];
  if (
    json.size === 3 &&
    json.has('type') &&
    typeof context === 'string' &&
    isExpression(context) &&
    typeof selector === 'string'
  ) {
    const type = json.get('type');
    return reader.memberAt(
      reader.evaluate(context),
      selectorKeys(selector, type instanceof Map ? type.get('type') : type),
    );
  }
  const members = [...json].map(([key, item]) => [key, resolved(item, reader)] as const);
  return new Map(members.filter((member): member is [string, Data] => member[1] !== undefined));
}

/** What the author wrote, with the expressions in it at any depth replaced. */
export function readValue(written: unknown, reader: Reader): Value {
  return resolved(toJson(written), reader);
}
