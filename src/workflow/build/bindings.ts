// Where in an earlier step a value stands.
import { isContainer, toJson } from '../../base/json';
import type { Document } from '../../openapi/types';
import type { ValueSource } from '../../request/text';
import type { DependencyGraph, Need } from '../../resources';
import { responseContent, readerOf, successResponse } from '../../resources/contents';
import { isConstant, LOCATION, parseExpression } from '../../resources/links';
import { isIdField, nounKey } from '../../resources/names';
import { layersIn, memberFor } from '../../resources/shapes';
import { documents } from '../../resources/verbs';
import { NAME_FIELDS } from '../../vocabulary/resources';
import { responseSchemaAt } from '../response-schema';
import { toPath } from '../values';
import type { Binding, PlannedStep } from './types';

export function fromResponse(
  doc: Document,
  step: PlannedStep,
  keys: readonly string[],
): ValueSource {
  const type = responseSchemaAt(doc, step.operation, keys)?.type;
  const hint = type === 'string' || type === 'integer' ? { type } : {};
  return { step: step.id, path: toPath(keys), ...hint };
}

/** What the step sent at that key: a value of a step before it, or one of its own. */
function sentBy(step: PlannedStep, key: string): Binding | undefined {
  const value = step.fields.find((field) => field.key === key)?.value;
  return step.bindings.get(key) ?? (value == null || isContainer(value) ? undefined : { value });
}

/** `wantsKey`: of a `Location`, only the last segment is meant. */
export function byExpression(
  doc: Document,
  step: PlannedStep,
  expression: unknown,
  wantsKey: boolean,
): Binding | undefined {
  if (isConstant(expression)) return { step, value: toJson(expression) };
  const place = parseExpression(expression);
  if (place?.of === 'request') {
    const sent = sentBy(step, place.key);
    return sent && { ...sent, step };
  }
  if (place?.of !== 'header') return place && { step, source: fromResponse(doc, step, place.path) };
  const lastSegment = wantsKey && /location$/i.test(place.name);
  return { step, source: { step: step.id, header: place.name, lastSegment } };
}

/**
 * The key of the record that the step creates or reads. Where the document does not show it, a
 * create is taken to respond as most do: with an `id`, or without a body and with a `Location`.
 */
export function keyOf(
  graph: DependencyGraph,
  step: PlannedStep,
  field: string,
): Binding | undefined {
  const { doc } = graph.resources;
  const { operation, fields, node } = step;
  const shown = [field, 'id']
    .map((each) => graph.expressionOf(operation, each, fields))
    .find(Boolean);
  if (shown) return byExpression(doc, step, shown, true);
  if (node.effect !== 'create') return undefined;
  if (documents(operation, 204) && !documents(operation, 201)) return undefined;
  const { content, schema, description } = successResponse(readerOf(doc, operation))?.node ?? {};
  // A generator writes an empty description for a response of which it knows nothing.
  const isEmpty =
    documents(operation, 201) && (content ?? schema) === undefined && description !== '';
  return byExpression(
    doc,
    step,
    isEmpty ? LOCATION : `$response.body#/${isIdField(field) ? field : 'id'}`,
    true,
  );
}

/** A member of the step's record that is called as the need: `project_id`, or `owner` with a name. */
export function heldBy(
  doc: Document,
  step: PlannedStep,
  { name, nouns }: Need,
): Binding | undefined {
  if (isIdField(name) || NAME_FIELDS.includes(name)) return undefined;
  const noun = step.node.output.nouns[0] ?? '';
  for (const layer of layersIn(responseContent(readerOf(doc, step.operation)), noun)) {
    // `template_owner` is its `owner`.
    const [key, shown] =
      memberFor(layer, name, '') ?? memberFor(layer, name.replace(/.*_(?=owner$)/, ''), '') ?? [];
    if (!shown || shown.item()) continue;
    const inner = [...NAME_FIELDS, 'id'].find((each) => shown.member(each));
    if (shown.names().length > 0 && (!inner || !nouns.includes(nounKey(name)))) continue;
    return { source: fromResponse(doc, step, [...layer.path, key!, ...(inner ? [inner] : [])]) };
  }
  return undefined;
}

/** What the step had in the same place of its path, or for the same resource. */
export function inheritedFrom(step: PlannedStep, need: Need): Binding | undefined {
  const { needs } = step.node;
  const isParent = ({ kind, key }: Need): boolean =>
    kind === 'reference' && key.startsWith('path.');
  const theirs = needs.find(
    (each) =>
      isParent(each) &&
      ((need.prefix !== undefined && each.prefix === need.prefix) ||
        (need.resource !== undefined &&
          each.resource === need.resource &&
          each.field === need.field)),
  );
  if (theirs) return sentBy(step, theirs.key);
  const parents = needs.filter(isParent).flatMap(({ key }) => step.bindings.get(key)?.step ?? []);
  return parents.map((parent) => inheritedFrom(parent, need)).find(Boolean);
}
