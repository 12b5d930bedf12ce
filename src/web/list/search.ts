export interface Searchable {
  /** What plain words are looked for in, in lower case. */
  readonly text: string;
  /** What `name:value` is looked for in, in lower case. An item of a list must match whole. */
  readonly fields: Readonly<Record<string, string | readonly string[]>>;
}

type Test = (item: Searchable) => boolean;

const TERM = /(-?)(?:([a-z]+):)?(?:"([^"]*)"?|(\S*))/g;

function termTest(name: string | undefined, value: string): Test {
  if (name === undefined) return ({ text }) => text.includes(value);
  return ({ text, fields }) =>
    // `https://…` and `host:8080` only look like a field and its value.
    Object.hasOwn(fields, name)
      ? !!fields[name]?.includes(value)
      : text.includes(`${name}:${value}`);
}

/** Keeps the items that hold every word, "phrase" and field:value, and none with a `-` in front. */
export function search<Item extends Searchable>(items: readonly Item[], query: string): Item[] {
  const tests = [...query.toLowerCase().matchAll(TERM)].flatMap(([, not, name, phrase, word]) => {
    const value = phrase ?? word;
    if (!value) return [];
    const test = termTest(name, value);
    return not ? (item: Searchable): boolean => !test(item) : test;
  });
  return items.filter((item) => tests.every((test) => test(item)));
}
