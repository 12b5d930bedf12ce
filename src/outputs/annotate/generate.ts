import { qualifierOf, type Sample, type Selection } from '../../api';
import { type Document, operationName, Resolver } from '../../openapi';
import type { OperationItem } from '../../builder';
import { asFields, asText, asTexts, type Fields, own } from '../../base/read';
import { labelBeside, tabLabeller } from '../styles';
import type { AnnotateOptions } from '../types';
import { coverageTest } from './languages';
import { MARKER } from './lists';
import { extensionOf, hiddenLabelReporter, siteStyles } from './sites';

/** Gives `undefined` when no snippet could be made, which a warning explains. */
export type Generate = (
  operations: readonly OperationItem[],
  written: readonly Fields[],
) => Fields[] | undefined;

/** Scalar's switch offers only the examples of the request body. */
function scalarTie(
  doc: Document,
  { definition, pointer }: OperationItem,
  example: string,
): Fields | undefined {
  const resolver = new Resolver(doc);
  const content = asFields(resolver.follow(definition.requestBody, pointer)?.node.content);
  const isOffered = Object.values(content).some(
    (media) => own(asFields(resolver.follow(media, pointer)?.node.examples), example) !== undefined,
  );
  return isOffered ? { example } : undefined;
}

/** Makes the samples for the operations that share one definition, given its hand-written ones. */
export function sampleGenerator(
  doc: Document,
  selection: Selection<OperationItem>,
  options: AnnotateOptions,
  isShared: (operation: OperationItem) => boolean,
): Generate {
  const field = extensionOf(options.site);
  const styles = siteStyles(selection.targets, options);
  const reportIfHidden = hiddenLabelReporter(options);

  /** The fields with which the site shows a sample beside its named example. */
  function tieOf(
    operation: OperationItem,
    { snippet: { example, variant } }: Sample,
  ): Fields | undefined {
    if (example === undefined || variant !== undefined) return undefined;
    if (options.site === 'readme') return { correspondingExample: example };
    return options.site === 'scalar' ? scalarTie(doc, operation, example) : undefined;
  }

  return (operations, written) => {
    const rendered = operations.flatMap((operation) =>
      selection.render(operation).samples.map((sample) => ({ operation, sample })),
    );
    if (rendered.length === 0) return undefined;
    const isCovered = coverageTest(asTexts(written.map((sample) => sample[field.lang])), options);
    const taken = written.flatMap(
      (sample) => asText(sample[field.label] ?? sample[field.lang]) ?? [],
    );
    const uniqueLabel = tabLabeller(taken);
    const switched = new Map<string, string>();
    return rendered.flatMap(({ operation, sample }) => {
      const { target, snippet } = sample;
      const style = styles.get(target)!;
      if (isCovered(style.lang, target)) return [];
      const sharer = isShared(operation) ? operationName(operation) : undefined;
      const tie = tieOf(operation, sample);
      // Scalar makes one entry of the samples with one label, and its switch picks among them.
      const entry = tie && options.site === 'scalar' ? `${target.id} ${sharer}` : undefined;
      const qualifiers = [sharer, entry ? undefined : qualifierOf(snippet)];
      const name = qualifiers.some(Boolean)
        ? style.label
        : labelBeside(taken, style.label, target, options);
      const label = (entry && switched.get(entry)) || uniqueLabel(name, ...qualifiers);
      if (entry) switched.set(entry, label);
      if (label !== style.label) reportIfHidden(target, label);
      const { install } = target.client;
      return {
        [field.lang]: style.lang,
        [field.label]: label,
        ...tie,
        [field.code]: snippet.content,
        ...(field.install && install && { [field.install]: install }),
        ...MARKER,
      };
    });
  };
}
