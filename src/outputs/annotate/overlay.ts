import { type Document, type Operation, Resolver } from '../../openapi';
import { EXTERNAL_KEY } from '../../openapi/load';
import { jsonString, MAX_JSON_DEPTH } from '../../base/json';
import { joinPointer, splitPointer, valueAt } from '../../base/pointer';
import { asFields, asText, isFields } from '../../base/read';
import { exact } from '../../base/spellings';
import { checkChoice } from '../choice';
import { yamlText } from '../../source/yaml-writer';
import type { OverlayOptions, Targets } from '../types';
import { editedValue } from './lists';
import { type ListPlan, nearestObject, type Plan, planAnnotation } from './plan';

type Action = { target: string; remove: true } | { target: string; update: unknown };

/** An RFC 9535 path that selects exactly these keys. */
function jsonPath(keys: readonly string[]): string {
  const steps = keys.map((key) => {
    if (/^[A-Za-z_]\w*$/.test(key)) return `.${key}`;
    const escaped = jsonString(key).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
    return `['${escaped}']`;
  });
  return `$${steps.join('')}`;
}

/** What other files hold can only be reached in the bundled document, where it is under its path. */
function addressOf({ path, method, pointer }: Operation): string[] {
  const keys = splitPointer(pointer);
  if (keys[0] !== EXTERNAL_KEY) return keys;
  const isAdditional = keys.at(-2) === 'additionalOperations';
  return ['paths', path, ...(isAdditional ? keys.slice(-2) : [method.toLowerCase()])];
}

/** An overlay cannot refer to the parts that the loader brought in, so it holds them itself. */
function inlineExternal(value: unknown, resolver: Resolver, depth = 0): unknown {
  if (depth > MAX_JSON_DEPTH) return null;
  const inline = (member: unknown): unknown => inlineExternal(member, resolver, depth + 1);
  if (Array.isArray(value)) return value.map(inline);
  if (!isFields(value)) return value;
  const reference = asText(value.$ref);
  const found = reference?.startsWith(`#/${EXTERNAL_KEY}/`) && resolver.resolve(reference, '');
  if (found) return inline(found.target);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, inline(member)]));
}

// Tools differ in how they merge lists and remove several items. All agree on removing a whole
// list and adding it again, which can also be done twice.
function listActions(doc: Document, plan: Plan, address: string[], planned: ListPlan): Action[] {
  const { list, add } = planned;
  if (add.length === 0 && list.generated.length === 0) return [];
  const { pointer, keys } = nearestObject(doc, plan.pointer, list.keys);
  const old = valueAt(doc, pointer + joinPointer(keys));
  const items = editedValue(old, [], { pointer, keys, keep: list.keep, add });
  const removal: Action = { target: jsonPath([...address, ...list.keys]), remove: true };
  if (items === undefined) return [removal];
  const update = keys.reduceRight(
    (inner, key) => ({ [key]: inner }),
    inlineExternal(items, new Resolver(doc)),
  );
  const holder = [...address, ...list.keys].slice(0, -keys.length);
  return [removal, { target: jsonPath(holder), update }];
}

function planActions(doc: Document, plan: Plan): Action[] {
  const addresses = new Map(plan.operations.map(addressOf).map((keys) => [jsonPath(keys), keys]));
  return [...addresses.values()].flatMap((address) =>
    plan.lists.flatMap((list) => listActions(doc, plan, address, list)),
  );
}

/** The text of an Overlay 1.0 file that annotates the document. */
export function getOverlay(doc: Document, targets: Targets, options: OverlayOptions = {}): string {
  checkChoice('syntax', options.syntax, ['yaml', 'json']);
  const { plans } = planAnnotation(doc, targets, options);
  const actions = plans.flatMap((plan) => planActions(doc, plan));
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
