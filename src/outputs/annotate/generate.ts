import { qualifierOf, type Selection } from '../../api';
import { type OperationItem, operationName } from '../../openapi';
import { asText, asTexts, type Fields } from '../../base/read';
import { tabLabeller } from '../styles';
import type { AnnotateOptions } from '../types';
import { languageKey } from './languages';
import { MARKER } from './lists';
import { extensionOf, siteStyles } from './sites';

/** Gives `undefined` when no snippet could be made, which a warning explains. */
export type Generate = (
  operations: readonly OperationItem[],
  written: readonly Fields[],
) => Fields[] | undefined;

/** Makes the samples for the operations that share one definition, given its hand-written ones. */
export function sampleGenerator(
  selection: Selection<OperationItem>,
  options: AnnotateOptions,
  isShared: (operation: OperationItem) => boolean,
): Generate {
  const field = extensionOf(options.site);
  const styles = siteStyles(selection.targets, options);

  return (operations, written) => {
    const rendered = operations.flatMap((operation) =>
      selection.render(operation).samples.map((sample) => ({ operation, ...sample })),
    );
    if (rendered.length === 0) return undefined;
    const writtenLangs = asTexts(written.map((sample) => sample[field.lang]));
    const covered = new Set(options.skipCovered ? writtenLangs.map(languageKey) : []);
    const uniqueLabel = tabLabeller(
      written.flatMap((sample) => asText(sample[field.label] ?? sample[field.lang]) ?? []),
    );
    return rendered.flatMap(({ operation, target, snippet }) => {
      const { lang, label } = styles.get(target)!;
      if ([lang, target.language.id].some((name) => covered.has(languageKey(name)))) return [];
      const sharer = isShared(operation) ? operationName(operation) : undefined;
      const { install } = target.client;
      return {
        [field.lang]: lang,
        [field.label]: uniqueLabel(label, sharer, qualifierOf(snippet)),
        [field.code]: snippet.content,
        ...(field.install && install && { [field.install]: install }),
        ...MARKER,
      };
    });
  };
}
