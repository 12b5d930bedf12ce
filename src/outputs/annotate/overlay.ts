import { type Document, type Operation } from '../../openapi';
import { documentOrigin, EXTERNAL_KEY } from '../../openapi/load';
import { jsonString } from '../../base/json';
import { joinPointer, splitPointer, valueAt } from '../../base/pointer';
import { asFields, asText, referenceIn } from '../../base/read';
import { exact } from '../../base/spellings';
import { yamlText } from '../../source/yaml-writer';
import type { OverlayOptions, Targets } from '../types';
import { itemReference, MARKER, type SampleList } from './lists';
import { type ListPlan, nearestObject, type OperationPlan, planAnnotation } from './plan';
import { type Extension, extensionOf } from './sites';

type Action = { target: string; remove: true } | { target: string; update: unknown };

/** A hand-written sample that the overlay adds itself, and what tells it from the others. */
interface Repeated {
  readonly item: object;
  readonly conditions: readonly string[];
}

function quoted(text: string): string {
  return `'${jsonString(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** An RFC 9535 path that selects exactly these keys. */
function jsonPath(keys: readonly string[]): string {
  const steps = keys.map((key) => (/^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${quoted(key)}]`));
  return `$${steps.join('')}`;
}

/** What other files hold can only be reached in the bundled document, where it is under its path. */
function addressOf({ path, method, pointer }: Operation): string[] {
  const keys = splitPointer(pointer);
  if (keys[0] !== EXTERNAL_KEY) return keys;
  const isAdditional = keys.at(-2) === 'additionalOperations';
  return ['paths', path, ...(isAdditional ? keys.slice(-2) : [method.toLowerCase()])];
}

function filtered(list: string, ...conditions: string[]): Action {
  return { target: `${list}[?(${conditions.join(' && ')})]`, remove: true };
}

function has(node: string, key: string, value: string): string {
  return `${node}[${quoted(key)}] == ${quoted(value)}`;
}

function isOurs(node: string): string {
  return has(node, ...Object.entries(MARKER)[0]!);
}

/**
 * Other overlays may have added to the list, so only our own items go. openapi-format removes the
 * wrong ones when a target matches several, so each label has an action. Samples with labels of
 * which we cannot know go only from the end of a list, where that slip merely leaves every second.
 */
function ownRemovals(
  list: string,
  { list: { generated }, add }: ListPlan,
  labelKey: string,
): Action[] {
  const known = new Map<string, Action>();
  for (const sample of [...generated, ...add].map(asFields)) {
    // Scalar's samples for several examples have one label.
    const names = [labelKey, 'example'].filter((key) => typeof sample[key] === 'string');
    const action = filtered(
      list,
      isOurs('@'),
      ...names.map((key) => has('@', key, String(sample[key]))),
    );
    if (names.length > 0) known.set(action.target, action);
  }
  const sweep = (): Action => filtered(list, isOurs('@'), isOurs(`${list}[-1]`));
  return [...known.values(), sweep(), sweep()];
}

/**
 * A list behind a `$ref` cannot be added to, so a list that repeats its items takes its place.
 * So does one with parts in other files, which a bundler may or may not have put in place.
 */
function repeatedItems(doc: Document, at: string, list: SampleList, field: Extension): Repeated[] {
  const reference = referenceIn(valueAt(doc, at));
  if (reference !== undefined) {
    return list.keep.map((index) => {
      const $ref = itemReference(reference, index);
      return { item: { $ref }, conditions: [has('@', '$ref', $ref)] };
    });
  }
  const parts = list.keep.flatMap((index) => [`${at}/${index}`, `${at}/${index}/${field.code}`]);
  if (![at, ...parts].some((part) => documentOrigin(doc)?.pieces.has(part))) return [];
  return list.written.map((item) => ({
    item,
    conditions: [field.lang, field.label].map((key) => {
      const value = asText(item[key]);
      return value === undefined ? `!@[${quoted(key)}]` : has('@', key, value);
    }),
  }));
}

/** Applying these twice gives what applying them once does. */
function listActions(
  doc: Document,
  plan: OperationPlan,
  address: string[],
  planned: ListPlan,
  field: Extension,
): Action[] {
  const { list, add } = planned;
  if (add.length === 0 && list.generated.length === 0) return [];
  const path = [...address, ...list.keys];
  const target = jsonPath(path);
  // Left empty, it would still hide the older list that the samples have joined.
  const isAbandoned =
    list.keep.length === 0 && plan.lists.some((other) => other.list.keep.length > 0);
  if (isAbandoned) return [{ target, remove: true }];
  const { pointer, keys } = nearestObject(doc, plan.pointer, list.keys);
  const at = pointer + joinPointer(keys);
  const reference = referenceIn(valueAt(doc, at));
  const repeated = repeatedItems(doc, at, list, field);
  const items = [...repeated.map(({ item }) => item), ...add];
  const update = keys.reduceRight<unknown>((inner, key) => ({ [key]: inner }), items);
  return [
    ...(reference === undefined
      ? []
      : [filtered(jsonPath(path.slice(0, -1)), has('@', '$ref', reference))]),
    ...repeated.map(({ conditions }) => filtered(target, ...conditions)),
    ...ownRemovals(target, planned, field.label),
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
  // Where an alias makes one object of two operations, the second must not sweep away the first's.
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
