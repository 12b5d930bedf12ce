// Liquid prints a plain string as code. So each text of the document is wrapped, and stays wrapped
// through the filters, until it is printed as a literal or as a name.
import { Drop } from 'liquidjs';
import { isMembers, isValueList, type Value } from '../../../request/operation';

/** `data` prints as a literal, a `name` as one identifier, and a `path` with its punctuation. */
export type TextKind = 'data' | 'name' | 'path';

const NOT_IN_NAME = /[^\p{L}\p{N}_]/gu;
const NOT_IN_COMMAND_NAME = /^-|[^\p{L}\p{N}_-]/gu;
const NOT_IN_PATH = /[^\p{L}\p{N}_.:/{}-]/gu;

// What a template adds to a name is code. It is kept apart in a plane for private use.
const PRIVATE_PLANE = 0xf0000;
const PRIVATE = /[\u{f0000}-\u{fffff}]/gu;

/** Marks the template's own text, so that it is printed as it is. */
export function asCode(text: string): string {
  return text.replace(/[^\w\x80-\uffff]/g, (mark) =>
    String.fromCodePoint(PRIVATE_PLANE + mark.charCodeAt(0)),
  );
}

function unmarked(character: string): string {
  return String.fromCodePoint(character.codePointAt(0)! - PRIVATE_PLANE);
}

export class Wrapped extends Drop {
  readonly #value: Value;
  readonly #kind: TextKind;

  constructor(value: Value, kind: TextKind) {
    super();
    this.#value = value;
    this.#kind = kind;
  }

  // Static, because a template can read any member of the instance.
  static open(wrapped: Wrapped): { value: Value; kind: TextKind } {
    return { value: wrapped.#value, kind: wrapped.#kind };
  }

  /** What conditions compare. */
  override valueOf(): string | null {
    const value = unwrap(this);
    if (value === null) return null;
    return String(typeof value === 'object' && 'path' in value ? value.path : value);
  }
}

// Liquid reads even the inherited members of a drop.
for (const name of Object.getOwnPropertyNames(Object.prototype)) {
  if (name !== 'valueOf') Object.defineProperty(Wrapped.prototype, name, { value: undefined });
}

export function kindOf(value: unknown): TextKind | undefined {
  return value instanceof Wrapped ? Wrapped.open(value).kind : undefined;
}

/** A name as code. In a shell, where a hyphen is no operator, it keeps its hyphens. */
export function printName(name: Wrapped, isShell: boolean): string {
  const { value, kind } = Wrapped.open(name);
  const text = String(value ?? '');
  const isPath = kind === 'path' && text.startsWith('/');
  const unsafe = isPath ? NOT_IN_PATH : isShell ? NOT_IN_COMMAND_NAME : NOT_IN_NAME;
  return text.replace(unsafe, (mark) => (mark.search(PRIVATE) === 0 ? unmarked(mark) : '_'));
}

const ORIGINAL = Symbol('original');

export function wrap(value: Value, kind: TextKind): unknown {
  if (kind !== 'data' && !isValueList(value)) {
    return new Wrapped(value === null ? null : String(value).replace(PRIVATE, '_'), kind);
  }
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  if (isValueList(value)) return value.map((item) => wrap(item, kind));
  if (!isMembers(value)) return new Wrapped(value, kind);
  const entries = Object.entries(value).map(([name, item]) => [name, wrap(item, kind)] as const);
  return {
    ...Object.fromEntries(entries),
    [ORIGINAL]: value,
    // A `for` loop gets the members' names wrapped too.
    [Symbol.iterator]: () => entries.map(([name, item]) => [wrap(name, 'name'), item]).values(),
  };
}

/** The data that a template's value stands for. */
export function unwrap(value: unknown): Value {
  if (value instanceof Wrapped) {
    const { value: inner, kind } = Wrapped.open(value);
    return kind !== 'data' && typeof inner === 'string' ? inner.replace(PRIVATE, unmarked) : inner;
  }
  if (value instanceof Drop || value === undefined) return null;
  if (Array.isArray(value)) return value.map(unwrap);
  const isCopy = typeof value === 'object' && value !== null && ORIGINAL in value;
  return (isCopy ? value[ORIGINAL] : value) as Value;
}
