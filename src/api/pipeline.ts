// The one way from an input to its snippets: its items are listed, chosen and rendered.
import { report, SpecsnipError } from '../base/diagnostics';
import { NO_FIELDS } from '../base/read';
import type { Target } from '../clients/registry';
import { Stencils } from '../clients/stencils';
import { formatOf } from '../inputs/formats';
import type { RequestList, Use } from '../inputs/types';
import type { Document } from '../openapi';
import type { Audience, Item, ItemList } from '../request/item';
import { misspeltOptions } from '../options/check';
import { passes } from './filter';
import { type RenderedItem, renderItem, toEndpointSnippets } from './render-item';
import { sdkEngine } from './sdks/load.node';
import { chosenSdks, distinctTargets, settleTargets } from './targets';
import type { ChoiceOptions, EndpointSnippets, SnippetOptions, Targets } from './types';
import { documentEntries } from './workflows';

export interface PipelineOptions extends SnippetOptions, ChoiceOptions {}

/** What a listing or an output works on. */
export interface Selection<T extends Item = Item> {
  readonly targets: readonly Target[];
  readonly all: readonly T[];
  readonly chosen: readonly T[];
  /** Also reports progress, so call it once for each chosen item. */
  readonly render: (item: T) => RenderedItem;
}

/** Of the options that shape only a document's samples, those that a user would count on. */
const FOR_DOCUMENTS = [
  'server',
  'values',
  'headers',
  'fromEnv',
  'omit',
  'prerequisites',
  'paginate',
] as const;

/** The items of any input. Only a file of requests has `toHar`. */
export function openInput(
  input: object,
  options: PipelineOptions,
  use?: Use,
): ItemList & Partial<RequestList> {
  const format = formatOf(input);
  if (!format) return documentEntries(input as Document, options);
  const list = format.open(input, options, use);
  for (const name of FOR_DOCUMENTS.filter((each) => options[each])) {
    const message = `The option "${name}" is for OpenAPI documents, so it is not applied to ${format.name}.`;
    report({ code: 'ignored-option', message }, options);
  }
  return list;
}

function atPositions<T>(items: readonly T[], wanted: readonly number[]): T[] {
  const absent = wanted.find((index) => !Number.isInteger(index) || !(index in items));
  if (absent !== undefined) {
    const message = `There is no entry ${absent}: the input has ${items.length}, counted from 0.`;
    throw new SpecsnipError('invalid-option', message);
  }
  return [...new Set(wanted)].map((index) => items[index]!);
}

// A filter that was written for operations may read these of any item.
const UNDESCRIBED = { pathPointer: '', definition: NO_FIELDS, pathItem: NO_FIELDS };

/** Two spreads would cost Node 20 a hidden class, and kilobytes, for each item. */
function described<T extends Item>(item: T): T & typeof UNDESCRIBED {
  return Object.assign({}, UNDESCRIBED, item);
}

export function chooseItems<T extends Item>(
  list: ItemList<T>,
  options: ChoiceOptions,
  audience: Audience,
): T[] {
  const { entries, filter, includeInternal } = options;
  const showsInternal = includeInternal || audience === 'listing';
  const offered = entries && 'toHar' in list ? atPositions(list.items, entries) : list.items;
  return offered
    .filter(passes(options))
    .filter((item) => (showsInternal || !item.internal) && (!filter || filter(described(item))));
}

export function warnIfAllHidden({ items, noun }: ItemList, options: PipelineOptions): void {
  if (items.length === 0 || !items.every(({ internal }) => internal)) return;
  const message = `All ${noun} are marked internal, so none is published. includeInternal (--include-internal) takes them in.`;
  report({ code: 'hidden-samples', message }, options);
}

/** Checks the targets and the layout at once. Nothing is rendered until it is asked for. */
export function select<T extends Item>(
  list: ItemList<T>,
  ids: Targets,
  options: PipelineOptions,
  audience: Audience = 'published',
): Selection<T> {
  const isPublished = audience === 'published';
  const asked = settleTargets(ids, options);
  const named = isPublished ? distinctTargets(asked) : asked;
  if (isPublished && named.length === 0) {
    throw new SpecsnipError('invalid-target', 'No target was given.');
  }
  for (const doubt of misspeltOptions(options)) report(doubt, options);
  const targets = named.map(({ target }) => target);
  for (const [name, sdk] of 'toHar' in list ? [] : chosenSdks(targets, options)) {
    for (const stray of sdkEngine().strayOperations(name, sdk, list.items)) report(stray, options);
  }
  const chosen = chooseItems(list, options, audience);
  if (chosen.length === 0 && isPublished && !options.includeInternal)
    warnIfAllHidden(list, options);
  // Recorded requests differ in more than their paths, so comparing them would only cost time.
  const stencils = 'toHar' in list ? undefined : new Stencils(options);
  let done = 0;

  function render(item: T): RenderedItem {
    const rendered = renderItem(item, item.requests(audience), named, options, stencils);
    options.onProgress?.(++done, chosen.length);
    if (!isPublished) return rendered;
    // A client's tabs stand together.
    const samples = targets.flatMap((each) => rendered.samples.filter((s) => s.target === each));
    return { ...rendered, samples };
  }

  return { targets, all: list.items, chosen, render };
}

/** The snippets of one item, whose options have been checked. */
export function itemSnippets(item: Item, ids: Targets, options: SnippetOptions): EndpointSnippets {
  const targets = settleTargets(ids, options);
  return toEndpointSnippets(item, renderItem(item, item.requests('listing'), targets, options));
}
