import { type Fields, isFields } from '../base/read';
import type { SchemaContext, SchemaAt } from './types';
import { subtypes } from './discriminator';
import { AllOf, listed, PartCollector } from './parts';
import { type Choice, View } from './view';

/** Choices multiply, so only so many combinations of branches are tried. */
const MAX_VIEWS = 32;

const NO_CHOICES: readonly Choice[] = [];

/** Most schemas bring in no other, and so are their own only part. */
function standsAlone(schema: unknown): schema is Fields {
  if (!isFields(schema) || schema instanceof AllOf) return false;
  const { $ref, $dynamicRef, allOf, oneOf, anyOf, discriminator } = schema;
  return (
    ($ref ?? $dynamicRef ?? allOf ?? oneOf ?? anyOf ?? discriminator ?? schema.else) === undefined
  );
}

/** `picks` holds the branch to take at each choice, in the order met; the first where it ends. */
export function buildView(at: SchemaAt, picks: readonly number[], context: SchemaContext): View {
  const { schema: node, pointer } = at;
  if (standsAlone(node))
    return new View(
      at,
      [{ node, pointer, reference: undefined, isPartial: false }],
      1,
      NO_CHOICES,
      context,
    );
  const collector = new PartCollector(context);
  collector.add(at.schema, at.pointer);
  const { parts } = collector;
  const trunk = parts.length;
  const choices: Choice[] = [];
  const choose = (branches: SchemaAt[], isExclusive: boolean, isPartial: boolean): void => {
    // A subtype often extends the very schema that lists it.
    if (branches.length === 0 || branches.some((branch) => collector.holds(branch))) return;
    const taken = Math.min(picks[choices.length] ?? 0, branches.length - 1);
    const isHidden = context.isHidden?.(branches[taken]!) ?? false;
    choices.push({ branches, taken, isExclusive, isHidden });
    collector.add(branches[taken]!.schema, branches[taken]!.pointer, isPartial);
  };
  // The list grows while it is walked, as branches bring parts of their own.
  for (const part of parts) {
    const { oneOf, anyOf, discriminator, properties } = part.node;
    const isPartial = part.isPartial || properties !== undefined;
    // With nothing else allowed, the condition is a rule.
    if (part.node.else === false) collector.add(part.node.if, `${part.pointer}/if`, true);
    if (oneOf !== undefined) choose(listed(part, 'oneOf'), true, isPartial);
    if (anyOf !== undefined) choose(listed(part, 'anyOf'), false, isPartial);
    if (discriminator !== undefined && (oneOf ?? anyOf) === undefined && choices.length === 0) {
      choose(subtypes(part, parts, context), false, isPartial);
    }
  }
  return new View(at, parts, trunk, choices, context);
}

function nextPicks({ choices }: View): number[] | undefined {
  const last = choices.findLastIndex(({ branches, taken }) => taken < branches.length - 1);
  if (last < 0) return undefined;
  return choices.slice(0, last + 1).map(({ taken }, index) => (index === last ? taken + 1 : taken));
}

/** 0 for an ordinary view, and more for one that is only a last resort. */
export function lastResortRank({ type, choices, isImpossible }: View): number {
  if (isImpossible) return 3;
  return choices.some(({ isHidden }) => isHidden) ? 2 : type === 'null' ? 1 : 0;
}

/** The views of a schema in the document's order, but with null, hidden and impossible ones last. */
export function* allViews(at: SchemaAt, context: SchemaContext): Generator<View> {
  const deferred: View[] = [];
  let picks: number[] | undefined = [];
  for (let count = 0; picks && count < MAX_VIEWS; count++) {
    const view = buildView(at, picks, context);
    if (lastResortRank(view) > 0) deferred.push(view);
    else yield view;
    picks = nextPicks(view);
  }
  yield* deferred.sort((a, b) => lastResortRank(a) - lastResortRank(b));
}

export function firstView(at: SchemaAt, context: SchemaContext): View {
  const view = buildView(at, [], context);
  if (view.choices.length === 0 || lastResortRank(view) === 0) return view;
  return allViews(at, context).next().value as View;
}
