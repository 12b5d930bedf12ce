import { qualifierOf, type Sample } from '../../api';
import { coverageTest } from '../annotate/languages';
import { labelBeside, styleOf, tabLabeller } from '../styles';
import type { MarkdownOptions } from '../types';
import type { Tab } from './dialects';
import { oneLine } from './inline';

/** The tabs of these samples, after those that are hand-written, each with a label of its own. */
export function sampleTabs(
  samples: readonly Sample[],
  options: MarkdownOptions,
  written: readonly Tab[] = [],
): Tab[] {
  const taken = written.map(({ label }) => label);
  const isCovered = coverageTest(
    written.map(({ lang }) => lang),
    options,
  );
  const generated = samples.flatMap(({ target, snippet }) => {
    const { lang = target.language.fence, label = target.client.label } = styleOf(target, options);
    const qualifier = qualifierOf(snippet);
    const name = qualifier ? `${label}: ${qualifier}` : labelBeside(taken, label, target, options);
    return isCovered(lang, target) ? [] : { label: oneLine(name), lang, code: snippet.content };
  });
  const uniqueLabel = tabLabeller();
  return [...written, ...generated].map((tab) => ({ ...tab, label: uniqueLabel(tab.label) }));
}
