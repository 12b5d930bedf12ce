// Orders the steps, and gives each of their needs a value from an earlier step.
import type { Warning } from '../../base/diagnostics';
import { unusedName } from '../../base/names';
import type { OperationOptions } from '../../builder';
import { buildSample, type Field } from '../../builder/fields';
import { createScope } from '../../builder/scope';
import { isWithin } from '../../builder/value-keys';
import { operationName } from '../../openapi/operations';
import type { Operation } from '../../openapi/types';
import type { Need, OperationNode } from '../../resources';
import { keyOf } from './bindings';
import {
  dependentsOf,
  type Draft,
  fieldOf,
  isInPath,
  isSecond,
  type Planning,
  type Sample,
  type StepSpec,
} from './draft';
import { fromEarlier, linked } from './earlier';
import { createForList, missingProvider, usableProviders } from './providers';
import type { Binding, PlannedStep } from './types';

/**
 * The most prerequisites that are added. This keeps a program readable, and ends cycles in a
 * document.
 */
const MOST_ADDED = 12;

/** The innermost record of the path comes first, since it says which its parents are. */
function inBindingOrder(needs: readonly Need[]): Need[] {
  const rank = (need: Need): number => (need.kind === 'echo' ? 2 : Number(!isSecond(need)));
  const others = needs.filter((need) => !isInPath(need)).sort((a, b) => rank(a) - rank(b));
  return [...needs.filter(isInPath).reverse(), ...others];
}

/** The key under which a reference is left out: with the object or the list that only holds it. */
function omissionOf({ key, holder }: Field): string {
  return (holder === undefined ? key : key.replace(/\.[^.]+$/, '')).replace(/\.0$/, '');
}

export class Planner {
  readonly steps: PlannedStep[] = [];
  readonly warnings: Warning[] = [];
  private readonly planning: Planning;
  private readonly ids: Set<string>;
  private added = 0;

  /** `reserved` are the ids that steps will ask for. */
  constructor(planning: Planning, reserved: readonly string[] = []) {
    this.planning = planning;
    this.ids = new Set(reserved);
  }

  add(spec: StepSpec): PlannedStep {
    const draft = this.draftOf(spec);
    const omit = [...(draft.overrides.omit ?? [])];
    for (const need of inBindingOrder(draft.node.needs)) {
      const field = fieldOf(draft, need);
      if (
        draft.bindings.has(need.key) ||
        field.isGiven ||
        omit.some((key) => isWithin(need.key, key))
      )
        continue;
      // Only one record is created for a list of ids, so the other items are left out.
      if (/\.[1-9]\d*$/.test(need.key) && draft.bindings.has(need.key.replace(/\d+$/, '0'))) {
        omit.unshift(need.key);
        continue;
      }
      const isOptional =
        spec.dependent && need.kind === 'reference' && !field.isRequired && !field.isAuthored;
      const isLinked = need.providers.some(({ via }) => via === 'link');
      const binding =
        fromEarlier(draft, need, this.steps, this.planning) ??
        (spec.addsProviders && (isLinked || !isOptional)
          ? this.fromNewStep(draft, need)
          : undefined);
      if (binding) draft.bindings.set(need.key, { ...binding, need });
      else if (isOptional) omit.push(omissionOf(field));
      else if (spec.addsProviders)
        this.warnings.push(...missingProvider(draft, need, this.planning));
    }
    if (spec.addsProviders) this.addLinkingPut(draft);
    const step = { ...draft, overrides: { ...draft.overrides, omit } };
    this.steps.push(step);
    return step;
  }

  private draftOf(spec: StepSpec): Draft {
    const { context, graph, audience, readsEnvironment, overridesFor, samples } = this.planning;
    const { operation, wait } = spec;
    const id = spec.id ?? unusedName(operation.operationId ?? operationName(operation), this.ids);
    this.ids.add(id);
    const sampled = (own: OperationOptions = {}): Sample => {
      const more = overridesFor?.(operation, id);
      const values = { ...own.values, ...more?.values };
      const overrides = { ...own, ...more, values, allExamples: false, variants: {} };
      const purpose = { audience, readsEnvironment, variant: overrides };
      const { fields } = buildSample(createScope(context, operation, purpose));
      return { overrides, fields, node: graph.nodeOf(operation, fields) };
    };
    const key =
      spec.dependent &&
      !overridesFor &&
      `${audience} ${readsEnvironment} ${operationName(operation)}`;
    let sample = (key && samples.get(key)) || sampled(spec.overrides);
    if (key) samples.set(key, sample);
    const twins = [...this.steps, ...dependentsOf(spec)].filter(
      (each) => each.operation === operation,
    );
    if (spec.dependent && twins.length > 0)
      sample = sampled({ values: otherNames(sample.node, sample.fields, twins.length + 1) });
    return { id, operation, wait, spec, ...sample, bindings: new Map(spec.bindings) };
  }

  private fromNewStep(draft: Draft, need: Need): Binding | undefined {
    const { planning } = this;
    const [provider] = usableProviders(draft, need, planning);
    if (!provider || this.added++ >= MOST_ADDED) return undefined;
    const operation = planning.graph.resources.operation(provider.operation)!;
    const asked = { addsProviders: true, dependent: draft };
    const create = createForList(operation, planning);
    if (create && !this.calls(create, draft)) this.add({ operation: create, ...asked });
    const step = this.add({ operation, ...asked });
    return linked(need, [step], planning) ?? keyOf(planning.graph, step, need.field);
  }

  /** Whether a step has that operation: an earlier one, the draft, or one that waits for it. */
  private calls(operation: Operation, draft: Draft): boolean {
    return [...this.steps, draft, ...dependentsOf(draft.spec)].some(
      (each) => each.operation === operation,
    );
  }

  /** `DELETE /teams/{id}/members/{user}` undoes what a PUT to the same path has done. */
  private addLinkingPut(draft: Draft): void {
    const { operation, node, bindings } = draft;
    const { graph, isUsable } = this.planning;
    const undoes = operation.method === 'DELETE' || (node.isSafe && node.shape.endsWith('}'));
    const put = graph.resources.operation(`PUT ${operation.path}`);
    if (!undoes || node.action || !put || this.calls(put, draft) || !isUsable(put)) return;
    const inPath = draft.fields.filter(({ location }) => location === 'path');
    const same = inPath.map(({ key, value }) => [key, bindings.get(key) ?? { value }] as const);
    this.add({ operation: put, bindings: new Map(same), addsProviders: true, dependent: draft });
  }
}

/** A second record of a kind needs names of its own. */
function otherNames(
  { names, needs }: OperationNode,
  fields: readonly Field[],
  count: number,
): Record<string, string> {
  const keys = [...names, ...needs.filter(({ kind }) => kind === 'naming').map(({ key }) => key)];
  const named = fields.filter(({ key, type }) => keys.includes(key) && type === 'string');
  return Object.fromEntries(
    named.map(({ key, value }) => [key, String(value).replace(/(?=[@.])|$/, String(count))]),
  );
}
