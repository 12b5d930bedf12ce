import { type Document, type Operation } from '../../openapi';
import { documentOrigin, EXTERNAL_KEY } from '../../openapi/load';
import { jsonPath, quoted } from '../../openapi/overlay/json-path';
import { joinPointer, splitPointer, valueAt } from '../../base/pointer';
import { asFields, asText, referenceIn } from '../../base/read';
import { exact } from '../../base/spellings';
import { yamlText } from '../../source/yaml-writer';
import type { OverlayOptions, Targets } from '../types';
import { itemReference, MARKER, type SampleList } from './lists';
import { isStale, type ListPlan, nearestObject, type OperationPlan, planAnnotation } from './plan';
import { type Extension, extensionOf } from './sites';

type Action = { target: string; remove: true } | { target: string; update: unknown };

/** What other files hold can only be reached in the bundled document, where it is under its path. */
function addressOf({ path, method, pointer }: Operation): string[] {
  const keys = splitPointer(pointer);
  if (keys[0] !== EXTERNAL_KEY) return keys;
  const isAdditional = keys.at(-2) === 'additionalOperations';
  return ['paths', path, ...(isAdditional ? keys.slice(-2) : [method.toLowerCase()])];
}

/**
 * Other overlays may have added to the list, so only our own items go. openapi-format removes the
 * wrong ones when a target matches several, so each label has an action.
 */
function removals(list: string, generated: readonly unknown[], field: Extension): Action[] {
  // Scalar's samples for several examples have one label.
  const keys = [...Object.keys(MARKER), field.label, 'example'];
  const targets = generated.map(asFields).map((sample) => {
    const tests = keys.flatMap((key) =>
      typeof sample[key] === 'string' ? `@[${quoted(key)}] == ${quoted(sample[key])}` : [],
    );
    return `${list}[?(${tests.join(' && ')})]`;
  });
  return [...new Set(targets)].map((target) => ({ target, remove: true }));
}

/** The hand-written items of a list that cannot be added to, for the list that takes its place. */
function repeatedItems(
  doc: Document,
  at: string,
  list: SampleList,
  field: Extension,
): readonly object[] | undefined {
  const value = valueAt(doc, at);
  const reference = referenceIn(value);
  if (reference !== undefined)
    return list.keep.map((index) => ({ $ref: itemReference(reference, index) }));
  // A bundler may or may not have put in place what other files hold.
  const parts = list.keep.flatMap((index) => [`${at}/${index}`, `${at}/${index}/${field.code}`]);
  const isSplit = [at, ...parts].some((part) => documentOrigin(doc)?.pieces.has(part));
  return value === null || isSplit ? list.written : undefined;
}

/** Each target matches something in this document, as strict appliers demand. */
function listActions(
  doc: Document,
  plan: OperationPlan,
  address: string[],
  planned: ListPlan,
  field: Extension,
): Action[] {
  if (!isStale(planned)) return [];
  const { list, add } = planned;
  const path = [...address, ...list.keys];
  const target = jsonPath(path);
  // Left empty, it would still hide the older list that the samples have joined.
  if (list.keep.length + add.length === 0) return [{ target, remove: true }];
  const { pointer, keys } = nearestObject(doc, plan.pointer, list.keys);
  const repeated = repeatedItems(doc, pointer + joinPointer(keys), list, field);
  const items = [...(repeated ?? []), ...add];
  const update = keys.reduceRight<unknown>((inner, key) => ({ [key]: inner }), items);
  return [
    ...(repeated ? [{ target, remove: true } as const] : removals(target, list.generated, field)),
    ...(items.length > 0 ? [{ target: jsonPath(path.slice(0, -keys.length)), update }] : []),
  ];
}

function planActions(doc: Document, plan: OperationPlan, field: Extension): Action[] {
  const addresses = new Map(plan.operations.map(addressOf).map((keys) => [jsonPath(keys), keys]));
  return [...addresses.values()].flatMap((address) =>
    plan.lists.flatMap((list) => listActions(doc, plan, address, list, field)),
  );
}

/** The text of an Overlay 1.0 file that annotates the document. */
export function getOverlay(doc: Document, targets: Targets, options: OverlayOptions = {}): string {
  const { plans } = planAnnotation(doc, targets, options, { keepsAliases: true });
  const all = plans.flatMap((plan) => planActions(doc, plan, extensionOf(options.site)));
  // Where an alias makes one object of two operations, the second must not remove the first's.
  const actions = [
    ...all.filter((each) => 'remove' in each),
    ...all.filter((each) => 'update' in each),
  ];
  const info = exact(asFields(doc.info));
  const overlay = {
    overlay: '1.0.0',
    info: {
      title: `Code samples for ${asText(info.title) ?? 'the API'}`,
      version: asText(info.version) ?? '1.0.0',
    },
    // An overlay must have an action.
    actions: actions.length > 0 ? actions : [{ target: '$', update: {} }],
  };
  return `${options.syntax === 'json' ? JSON.stringify(overlay, null, 2) : yamlText(overlay)}\n`;
}
