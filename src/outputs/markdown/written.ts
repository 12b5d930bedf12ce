import { asText } from '../../base/read';
import { findLanguage } from '../../clients/registry';
import { type Document, type Operation, Resolver } from '../../openapi';
import { languageKey } from '../annotate/languages';
import { readList } from '../annotate/lists';
import { LIST_KEYS } from '../annotate/sites';
import type { Tab } from './dialects';
import { oneLine } from './inline';

const SCALAR_KEYS = [['x-scalar-examples'], ['x-custom-examples']];

function fenceOf(lang: string): string {
  const key = languageKey(lang);
  return findLanguage(key)?.fence ?? key;
}

/** An operation's hand-written samples, under any site's extension, each once. */
export function writtenTabs(doc: Document, { definition, pointer }: Operation): Tab[] {
  const resolver = new Resolver(doc);
  const tabs = new Map<string, Tab>();
  for (const keys of [...LIST_KEYS, ...SCALAR_KEYS]) {
    for (const sample of readList(definition, pointer, keys, resolver)?.written ?? []) {
      const code = asText(sample.source ?? sample.code);
      const lang = asText(sample.lang ?? sample.language) ?? '';
      const label = oneLine(asText(sample.label ?? sample.name) ?? '') || oneLine(lang) || 'Sample';
      if (code?.trim() && !tabs.has(code)) tabs.set(code, { label, lang: fenceOf(lang), code });
    }
  }
  return [...tabs.values()];
}
