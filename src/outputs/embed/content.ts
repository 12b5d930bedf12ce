// What a block shows: the samples of an operation, in the tabs of a site.
import { select } from '../../api';
import { report, SpecsnipError, type Warn } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import {
  BuildContext,
  checkOptionsFor,
  type OperationItem,
  operationItem,
  optionDoubts,
  overrideKeys,
  withOverrides,
} from '../../builder';
import { type Document, operationName } from '../../openapi';
import type { ItemList } from '../../request/item';
import type { Dialect } from '../markdown/dialects';
import { sampleTabs } from '../markdown/tabs';
import { writtenTabs } from '../markdown/written';
import type { MarkdownOptions } from '../types';
import type { Block } from './page';

/** A document that markers may name things in. */
export interface Source {
  readonly name: string;
  readonly doc: Document;
  readonly list: ItemList<OperationItem>;
  readonly targets: readonly string[];
  readonly options: MarkdownOptions;
}

function badMarker(message: string): SpecsnipError {
  return new SpecsnipError('invalid-marker', message);
}

export function findMarkedOperation(
  sources: readonly Source[],
  name: string,
): [Source, OperationItem] {
  const found = sources.flatMap((source): [Source, OperationItem][] => {
    const operation = source.list.items.find((each) => overrideKeys(each).includes(name));
    return operation ? [[source, operation]] : [];
  });
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    throw badMarker(`"${name}" is in both ${found.map(([source]) => source.name).join(' and ')}.`);
  }
  const all = sources.flatMap(({ list }) => list.items);
  const names = all.map(
    (each) => (name.includes('/') ? undefined : each.operationId) ?? operationName(each),
  );
  throw badMarker(`There is no operation "${name}".${didYouMean(name, names)}`);
}

/** `undefined` for an operation that a filter leaves out, whose block stays as it is. */
export function blockMarkdown(
  sources: readonly Source[],
  block: Block,
  dialect: Dialect,
  warn: Warn,
): string | undefined {
  const [source, operation] = findMarkedOperation(sources, block.operation!);
  const { doc, list, options: general } = source;
  const name = operationName(operation);
  if (operation.internal && !general.includeInternal) {
    throw badMarker(
      `${name} is marked internal. includeInternal (--include-internal) publishes it.`,
    );
  }
  if (general.filter?.(operation) === false) {
    return void warn({
      code: 'hidden-samples',
      message: `The filters leave out ${name}, so its block stays as it is.`,
    });
  }
  const hasOptions = Object.keys(block.options).length > 0;
  const options = {
    ...(hasOptions
      ? { ...withOverrides(general, operation, block.options), onWarning: warn }
      : general),
    filter: undefined,
    onProgress: undefined,
  };
  checkOptionsFor(doc, [operation], options);
  const doubts = optionDoubts(doc, [operation], { operations: { [name]: block.options } }, true);
  for (const doubt of doubts) report(doubt, options);
  const item = hasOptions ? operationItem(new BuildContext(doc, options), operation) : operation;
  const selection = select(list, block.targets ?? source.targets, options);
  // A hand-written sample would not follow the marker's options.
  const written = hasOptions || block.targets ? [] : writtenTabs(doc, operation);
  const tabs = sampleTabs(selection.render(item).samples, options, written);
  if (tabs.length === 0) throw badMarker(`No sample could be made for ${name}.`);
  return dialect.tabs(tabs);
}
