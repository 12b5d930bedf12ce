// Which of the earlier steps gives a need its value.
import type { Need, Provider } from '../../resources';
import { documents } from '../../resources/verbs';
import { byExpression, heldBy, inheritedFrom, keyOf } from './bindings';
import { dependentsOf, type Draft, fieldOf, isInPath, isSecond, type Planning } from './draft';
import { usableProviders } from './providers';
import type { Binding, PlannedStep } from './types';

export function linked(
  need: Need,
  steps: readonly PlannedStep[],
  { context }: Planning,
): Binding | undefined {
  for (const { via, operation, expression } of need.providers) {
    const step = via === 'link' && steps.findLast(({ node }) => node.name === operation);
    const binding = step && byExpression(context.doc, step, expression, isInPath(need));
    if (binding) return binding;
  }
  return undefined;
}

/** The id or the version of the record at hand, as its latest response has it. */
function echoed(
  { node, bindings }: Draft,
  need: Need,
  steps: readonly PlannedStep[],
  { graph }: Planning,
): Binding | undefined {
  const record = bindings.get(node.subject ?? node.needs.findLast(isInPath)?.key ?? '')?.step;
  const isAbout = (step: PlannedStep): boolean =>
    step === record ||
    (step.node.resource === record?.node.resource &&
      [...step.bindings.values()].some((each) => each.step === record));
  for (const step of record ? steps.filter(isAbout).reverse() : []) {
    const isTag = need.name === 'if_match' && step.node.output.hasEtag;
    const expression = isTag
      ? '$response.header.ETag'
      : graph.expressionOf(step.operation, need.name, []);
    if (expression) return byExpression(graph.resources.doc, step, expression, true);
  }
  return undefined;
}

/** A path's parents are those of the record that it picks. */
function parentOfPicked(
  { bindings }: Draft,
  need: Need,
  { context }: Planning,
): Binding | undefined {
  for (const { need: inner, step } of isInPath(need) ? bindings.values() : []) {
    if (!step || !inner || !isInPath(inner)) continue;
    const hasProviders = need.providers.length > 0;
    const parent =
      inheritedFrom(step, need) ?? (hasProviders ? undefined : heldBy(context.doc, step, need));
    if (parent) return parent;
  }
  return undefined;
}

/** A record is created under the parent that the user has given for the step that needs it. */
function givenToDependent({ spec }: Draft, { prefix }: Need): Binding | undefined {
  const fields = dependentsOf(spec).flatMap((dependent) =>
    dependent.node.needs
      .filter((each) => prefix && each.prefix === prefix)
      .map((each) => fieldOf(dependent, each)),
  );
  const given = fields.find(({ isGiven }) => isGiven);
  return given && { value: given.value };
}

/** The latest step that created such a record, else, unless `onlyCreated`, one that showed one. */
function ofKind(
  need: Need,
  steps: readonly PlannedStep[],
  onlyCreated: boolean,
  { graph }: Planning,
): Binding | undefined {
  const giving = (via: Provider['via']): PlannedStep[] =>
    steps.filter(({ node }) =>
      need.providers.some((each) => each.via === via && each.operation === node.name),
    );
  const isOfKind = ({ node: { effect, resource, output } }: PlannedStep): boolean =>
    effect !== 'delete' &&
    (resource
      ? resource === need.resource
      : output.nouns.some((noun) => need.nouns.includes(noun)));
  const showing = onlyCreated ? [] : [...steps.filter(isOfKind), ...giving('list')];
  return [...showing, ...giving('create')]
    .map((step) => keyOf(graph, step, need.field))
    .findLast(Boolean);
}

/**
 * In a workflow that the user has written, weaker matches count too: any field of that name, or a
 * 202's job.
 */
function guessed(
  draft: Draft,
  need: Need,
  steps: readonly PlannedStep[],
  { graph }: Planning,
): Binding | undefined {
  const held = steps.map(
    (step) => inheritedFrom(step, need) ?? heldBy(graph.resources.doc, step, need),
  );
  // The response to a request that was only accepted names the job to poll.
  const last = steps.at(-1);
  const isJob =
    last && documents(last.operation, 202) && need === draft.node.needs.findLast(isInPath);
  return held.findLast(Boolean) ?? (isJob ? keyOf(graph, last, need.field) : undefined);
}

/** `undefined` also when adding a new step would give a better value than any earlier step does. */
export function fromEarlier(
  draft: Draft,
  need: Need,
  all: readonly PlannedStep[],
  planning: Planning,
): Binding | undefined {
  if (need.kind === 'echo')
    return linked(need, all, planning) ?? echoed(draft, need, all, planning);
  const settled = parentOfPicked(draft, need, planning) ?? givenToDependent(draft, need);
  if (settled) return settled;
  // The two accounts of a transfer are two records.
  const taken = [...draft.bindings.values()].filter(
    (each) => each.need && isSecond(each.need) !== isSecond(need),
  );
  const steps = all.filter((step) => !taken.some((each) => each.step === step));
  const { addsProviders } = draft.spec;
  const best = addsProviders ? usableProviders(draft, need, planning)[0]?.via : undefined;
  const mayGuess = !addsProviders && need.kind === 'reference';
  return (
    linked(need, steps, planning) ??
    (best === 'link' ? undefined : ofKind(need, steps, best === 'create', planning)) ??
    (mayGuess ? guessed(draft, need, steps, planning) : undefined)
  );
}
