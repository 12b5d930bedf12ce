// Liquid sees only harmless copies of a document's text, so no filter can turn that into code.
// The literal writers get the originals back.
import { Drop } from 'liquidjs';
import { isMembers, isValueList, type Value } from '../../../request/operation';

const UNSAFE = /[^\p{L}\p{N} _.:/{}-]/gu;

function harmless(text: string): string {
  return text.replace(UNSAFE, '_');
}

export class Leaf extends Drop {
  readonly #original: Value;
  readonly #isName: boolean;

  constructor(original: Value, isName: boolean) {
    super();
    this.#original = original;
    this.#isName = isName;
  }

  static originalOf(leaf: Leaf): Value {
    return leaf.#original;
  }

  static isName(value: unknown): boolean {
    return value instanceof Leaf && value.#isName;
  }

  override valueOf(): string {
    const original = this.#original;
    return harmless(
      typeof original === 'object' && original && 'path' in original
        ? String(original.path)
        : String(original),
    );
  }

  override toString(): string {
    return this.valueOf();
  }
}

// Liquid reads even the inherited members of a drop.
for (const name of Object.getOwnPropertyNames(Object.prototype)) {
  if (name !== 'valueOf' && name !== 'toString') {
    Object.defineProperty(Leaf.prototype, name, { value: undefined });
  }
}

const originals = new WeakMap<object, Value>();

export function mirror(value: Value, isName: boolean): unknown {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  if (isValueList(value)) return value.map((item) => mirror(item, isName));
  if (!isMembers(value)) return new Leaf(value, isName);
  const copy = Object.fromEntries(
    Object.entries(value).map(([name, item]) => [harmless(name), mirror(item, isName)]),
  );
  originals.set(copy, value);
  return copy;
}

/** What a template's value stands for. Text and numbers that the template made are themselves. */
export function originalOf(value: unknown): Value {
  if (value instanceof Leaf) return Leaf.originalOf(value);
  if (value instanceof Drop) return null;
  if (Array.isArray(value)) return value.map(originalOf);
  if (typeof value === 'object' && value !== null) return originals.get(value) ?? (value as Value);
  return (value ?? null) as Value;
}
