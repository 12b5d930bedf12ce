// Liquid's own filters, made to keep data as data. The others are removed: they print a secret's
// name in place of reading it, differ between runs, or write the document's text as code.
import { type FilterImplOptions, filters, toValue } from 'liquidjs';
import { ExactNumber } from '../../../base/json';
import { isMembers, textValue, Upload, Variable } from '../../../request/operation';
import { concatText, type Text } from '../../../request/text';
import { refuse } from '../call';
import { asCode, kindOf, type TextKind, unwrap, wrap, Wrapped } from './liquid-values';

type Filter = Extract<FilterImplOptions, (...args: never[]) => unknown>;

const words = (text: string): string[] => text.split(/\s+/);

const TEXT_FILTERS = words(`append prepend join replace replace_first replace_last remove
  remove_first remove_last split capitalize downcase upcase strip lstrip rstrip strip_newlines
  truncate truncatewords slugify url_encode base64_encode`);
const LIST_FILTERS = words(
  'first last size slice reverse sort sort_natural compact map where reject',
);
const NUMBER_FILTERS = words(
  'abs at_least at_most ceil floor round plus minus times divided_by modulo',
);

/** The position of the argument that a filter puts into its result. */
function insertedAt(name: string): number {
  return name.startsWith('replace') ? 1 : /pend$|^join$/.test(name) ? 0 : -1;
}

/** Only names and the template's own text give code. */
function resultKind(input: unknown, args: unknown[]): TextKind | undefined {
  const kinds = [
    ...[input]
      .flat()
      .map((each) => kindOf(each) ?? (typeof each === 'string' ? undefined : 'data')),
    ...args.map(kindOf),
  ];
  return (['data', 'name', 'path'] as const).find((kind) => kinds.includes(kind));
}

function plainText(name: string, value: unknown, kind: TextKind): unknown {
  if (Array.isArray(value)) return value.map((item) => plainText(name, item, kind));
  const data =
    kind !== 'data' && value instanceof Wrapped ? Wrapped.open(value).value : unwrap(value);
  if (data instanceof Variable) refuse(`"${name}" cannot change a value from the environment.`);
  if (isMembers(data)) refuse(`"${name}" cannot change an object.`);
  return data instanceof Upload ? data.path : data instanceof ExactNumber ? String(data) : data;
}

function textOf(value: unknown): Text {
  const data = unwrap(value);
  return data instanceof Variable ? data.text : String(toValue(value) ?? '');
}

function onText(name: string): Filter {
  const filter = filters[name] as Filter;
  return function* (input: unknown, ...args: unknown[]): Generator<unknown, unknown, unknown> {
    const kind = resultKind(input, args);
    if (!kind) return yield filter.call(this, input, ...args);
    if (kind === 'data' && name.endsWith('pend')) {
      const texts = (name === 'append' ? [input, args[0]] : [args[0], input]).map(textOf);
      return wrap(textValue(concatText(...texts)), kind);
    }
    const [text, ...rest] = [input, ...args].map((each, at) => {
      const isOwn = kind !== 'data' && typeof each === 'string';
      const isInserted = at === 0 || at - 1 === insertedAt(name);
      return isOwn && isInserted ? asCode(each) : plainText(name, each, kind);
    });
    const rewrap = (result: unknown): unknown =>
      typeof result === 'string' ? new Wrapped(result, kind) : result;
    const result = yield filter.call(this, text, ...rest);
    return Array.isArray(result) ? result.map(rewrap) : rewrap(result);
  };
}

/** These also take text, as a list of one or of characters. */
function onList(name: string): Filter {
  const [forText, forList] = [onText(name), filters[name] as Filter];
  return function (input: unknown, ...args: unknown[]) {
    return (input instanceof Wrapped ? forText : forList).call(this, input, ...args);
  };
}

function onNumber(name: string): Filter {
  return function (input: unknown, ...args: unknown[]) {
    if ([input, ...args].some((each) => each instanceof Wrapped)) {
      refuse(`"${name}" needs a number that Liquid can hold.`);
    }
    return (filters[name] as Filter).call(this, input, ...args);
  };
}

/** The default for missing data is printed as a literal too. `false` does not count as missing. */
function withDefault(input: unknown, fallback: unknown): unknown {
  const value = toValue(input);
  if (value != null && value !== '' && !(Array.isArray(value) && value.length === 0)) return input;
  const isCode = typeof input === 'string' || (kindOf(input) ?? 'data') !== 'data';
  return isCode || typeof fallback !== 'string' ? fallback : wrap(fallback, 'data');
}

export const LIQUID_FILTERS: Readonly<Record<string, Filter>> = Object.fromEntries([
  ...TEXT_FILTERS.map((name) => [name, onText(name)]),
  ...LIST_FILTERS.map((name) => [name, onList(name)]),
  ...NUMBER_FILTERS.map((name) => [name, onNumber(name)]),
  ['concat', (...lists: unknown[]) => lists.flat()],
  ['default', withDefault],
]);
