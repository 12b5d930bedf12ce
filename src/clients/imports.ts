import { type Layout, verbatim } from '../code/layout';
import { print, type PrintOptions } from '../code/print';
import { hasDefaultLayout } from './context';
import type { Context, Language } from './types';

/** A language's snippets share a few sets of imports, so each set is printed once. */
const printed = new WeakMap<Language, Map<string, Layout>>();

export function importLines(
  language: Language,
  used: readonly string[],
  context: Context & PrintOptions,
): Layout {
  if (!language.imports) return '';
  if (used.length < 2 || !hasDefaultLayout(context, language)) {
    return language.imports(used, context);
  }
  let bySet = printed.get(language);
  if (!bySet) printed.set(language, (bySet = new Map<string, Layout>()));
  const key = used.join();
  let lines = bySet.get(key);
  if (lines === undefined) {
    bySet.set(key, (lines = verbatim(print(language.imports(used, context), context))));
  }
  return lines;
}
