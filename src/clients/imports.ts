import { fixed, type Layout } from '../code/layout';
import { hasDefaultLayout } from './context';
import type { Context, Language } from './types';

/** The snippets that asked for the same names in the same order. */
interface Asked {
  lines: Layout | undefined;
  readonly further: Map<string, Asked>;
}

const MOST_REMEMBERED = 5000;

/** A language's snippets share a few sets of imports, so each set is sorted and printed once. */
const byLanguage = new Map<Language, Asked>();
let remembered = 0;

function step<Key>(branches: Map<Key, Asked>, key: Key): Asked {
  let next = branches.get(key);
  if (!next) {
    if (++remembered % MOST_REMEMBERED === 0) byLanguage.clear();
    branches.set(key, (next = { lines: undefined, further: new Map() }));
  }
  return next;
}

export function sortedOnce(names: readonly string[]): readonly string[] {
  return names.length < 2 ? names : [...new Set(names)].sort();
}

/** `used` is all that was passed to `context.use`. */
export function importLines(language: Language, used: readonly string[], context: Context): Layout {
  if (!language.imports) return '';
  if (used.length < 2 || !hasDefaultLayout(context, language))
    return language.imports(sortedOnce(used), context);
  let asked = step(byLanguage, language);
  for (let index = 0; index < used.length; index++) asked = step(asked.further, used[index]!);
  if (asked.lines === undefined) {
    const lines = language.imports(sortedOnce(used), context);
    asked.lines = lines && fixed(lines);
  }
  return asked.lines;
}
