import { type Document, operationName, Resolver } from '../../openapi';
import { type OperationItem } from '../../builder';
import { documentOrigin, writtenDocument } from '../../openapi/load';
import { report as reportWarning } from '../../base/diagnostics';
import { joinPointer, splitPointer, valueAt } from '../../base/pointer';
import { asList, isFields } from '../../base/read';
import { documentEntries, select } from '../../api';
import type { AnnotateOptions, Targets } from '../types';
import { type Generate, sampleGenerator } from './generate';
import { type ListEdit, readList, type SampleList } from './lists';
import { byPlace, sharedListTest, sharerFinder } from './sharers';
import { extensionOf, hidingExtensions, OLDER_KEYS } from './sites';

export interface ListPlan {
  readonly list: SampleList;
  /** The generated samples that the list should hold. */
  readonly add: ListEdit['add'];
}

/** What one operation object should hold. */
export interface OperationPlan {
  /** More than one when paths share the object through a `$ref`. */
  readonly operations: readonly OperationItem[];
  readonly pointer: string;
  readonly lists: readonly ListPlan[];
}

type Report = (code: string, problem: string) => void;

function reporter(operations: readonly OperationItem[], options: AnnotateOptions): Report {
  const names = operations.map(operationName).join(' and ');
  const { pointer } = operations[0]!;
  return (code, problem) =>
    reportWarning({ code, message: `${names}: ${problem}`, pointer }, options);
}

function whyHidden(
  { definition }: OperationItem,
  holder: unknown,
  { keys }: SampleList,
  { site }: AnnotateOptions,
): string | undefined {
  const hiding = hidingExtensions(site).find(
    (other) => asList(valueAt(definition, joinPointer(other))).length > 0,
  );
  if (hiding) return `Scalar shows ${hiding.join('.')} instead of the generated samples.`;
  if (valueAt(definition, joinPointer(keys)) !== valueAt(holder, joinPointer(keys))) {
    return `The ${keys[0]} beside its $ref hides the generated samples.`;
  }
  if (site === 'redoc' && keys === OLDER_KEYS) {
    return `Redoc 3 does not read ${keys[0]}. Rename it to x-codeSamples.`;
  }
  return undefined;
}

function planFor(
  doc: Document,
  operations: readonly OperationItem[],
  generate: Generate,
  options: AnnotateOptions,
): OperationPlan | undefined {
  const { pointer } = operations[0]!;
  const holder = valueAt(doc, pointer);
  const report = reporter(operations, options);
  const { keys, lang } = extensionOf(options.site);
  const resolver = new Resolver(doc);
  const main = readList(holder, pointer, keys, resolver);
  const found = readList(holder, pointer, OLDER_KEYS, resolver);
  // ReadMe and the other sites use the older name for samples of different shapes.
  const isOfThisSite = (item: unknown): boolean => isFields(item) && lang in item;
  const older = found && [...found.written, ...found.generated].some(isOfThisSite) ? [found] : [];

  const lists = main ? [main, ...older] : [];
  const written = lists.flatMap((list) => list.written);
  const samples = generate(operations, written);
  if (!main) report('invalid-samples', `${keys.join('.')} is not a list, so it is left as it is.`);
  if (!main || !samples) return undefined;

  const home = lists.find((list) => list.keep.length > 0) ?? main;
  const hidden = samples.length > 0 && whyHidden(operations[0]!, holder, home, options);
  if (hidden) report('hidden-samples', hidden);
  return {
    operations,
    pointer,
    lists: lists.map((list) => ({ list, add: list === home ? samples : [] })),
  };
}

/** A list behind a `$ref` grows where it stands, unless another operation has it too. */
function editOf(
  doc: Document,
  pointer: string,
  { list, add }: ListPlan,
  isShared: (list: SampleList) => boolean,
): ListEdit {
  const { keys, keep, referenced } = list;
  const isInOtherFile = documentOrigin(doc)?.pieces.has(pointer + joinPointer(keys));
  const elsewhere = referenced ?? (isInOtherFile ? pointer + joinPointer(keys) : undefined);
  const growsThere = elsewhere !== undefined && keep.length + add.length > 0 && !isShared(list);
  const place = growsThere ? { pointer: elsewhere, keys: [] } : nearestObject(doc, pointer, keys);
  return { ...place, keep, add };
}

/** A bare `get:` is null, so its samples are added from the path item. */
export function nearestObject(
  doc: Document,
  pointer: string,
  keys: readonly string[],
): Pick<ListEdit, 'pointer' | 'keys'> {
  if (isFields(valueAt(doc, pointer))) return { pointer, keys };
  const steps = splitPointer(pointer);
  return { pointer: joinPointer(steps.slice(0, -1)), keys: [...steps.slice(-1), ...keys] };
}

/** The order of a sample's keys does not count: a formatter may have sorted them. */
function isSameSample(old: unknown, wanted: Readonly<Record<string, unknown>>): boolean {
  const keys = Object.keys(wanted);
  if (!isFields(old) || Object.keys(old).length !== keys.length) return false;
  return keys.every((key) => old[key] === wanted[key]);
}

export function isStale({ list, add }: ListPlan): boolean {
  const { items, keep } = list;
  return (
    items.length !== keep.length + add.length ||
    add.some((sample, index) => !isSameSample(items[keep.length + index], sample))
  );
}

export interface PlannedEdit extends ListEdit {
  /** The list is not yet as planned. */
  readonly isNeeded: boolean;
}

export interface Annotation {
  readonly plans: readonly OperationPlan[];
  readonly edits: readonly PlannedEdit[];
}

/** What the form of the annotation asks of the plan. */
export interface Constraints {
  /** Whatever applies it may take the places of a YAML alias for one object. */
  readonly keepsAliases?: boolean;
  /** The samples go into the document's own files, which do not hold what its overlays say. */
  readonly isForSource?: boolean;
  /** Is told of each operation's samples, and may throw to end the work. */
  readonly onSamples?: (samples: ListEdit['add']) => void;
}

/** The one decision behind every form of annotation: text, object, overlay and check. */
export function planAnnotation(
  overlaid: Document,
  targets: Targets,
  options: AnnotateOptions,
  { keepsAliases, isForSource, onSamples }: Constraints = {},
): Annotation {
  const selection = select(
    documentEntries(overlaid, { ...options, workflows: undefined }),
    targets,
    options,
  );
  const doc = isForSource ? writtenDocument(overlaid) : overlaid;
  const sharersOf = sharerFinder(doc, selection.all, keepsAliases);
  const generate = sampleGenerator(
    overlaid,
    selection,
    options,
    (each) => sharersOf(each).length > 1,
  );
  // The token sample is left out, since the document has no operation to attach it to.
  const described = selection.chosen.filter((operation) => {
    if (operation.role === 'token') return false;
    if (valueAt(doc, operation.pointer) !== undefined) return true;
    reporter([operation], options)(
      'hidden-samples',
      'Only an overlay has it, so the source gets no samples for it.',
    );
    return false;
  });
  const plans = byPlace(doc, described).flatMap((operations) => {
    const plan = planFor(doc, operations, generate, options);
    if (!plan) return [];
    const sharers = sharersOf(operations[0]!);
    if (sharers.length > 1) {
      const problem = 'They share one definition, so each may show the samples of all.';
      reporter(sharers, options)('shared-operation', problem);
    }
    for (const { add } of plan.lists) onSamples?.(add);
    return plan;
  });
  const isShared = sharedListTest(doc, selection.all);
  const edits = plans.flatMap(({ pointer, lists }) =>
    lists.map((list) => ({ ...editOf(doc, pointer, list, isShared), isNeeded: isStale(list) })),
  );
  return { plans, edits };
}
