// Puts steps in a row, and gives each of their needs a value from an earlier one.
import type { Warning } from '../../base/diagnostics';
import type { BuildContext, OperationOptions } from '../../builder';
import { buildSample, type Field } from '../../builder/fields';
import { createScope } from '../../builder/scope';
import { isWithin } from '../../builder/value-keys';
import { operationName } from '../../openapi/operations';
import type { Operation } from '../../openapi/types';
import type { DependencyGraph, Need, OperationNode, Provider } from '../../resources';
import { documents } from '../../resources/verbs';
import { SECOND_RECORD } from '../../vocabulary/resources';
import { byExpression, heldBy, inheritedFrom, keyOf } from './bindings';
import type { Binding, PlannedStep, WaitOptions, WorkflowPurpose } from './types';

export interface Planning extends WorkflowPurpose {
  readonly context: BuildContext;
  readonly graph: DependencyGraph;
  /** Whether a step that nobody named may call it. */
  readonly isUsable: (operation: Operation) => boolean;
}

/** A step that is to be added. */
export interface Wish {
  readonly operation: Operation;
  readonly id?: string;
  readonly overrides?: OperationOptions;
  readonly wait?: WaitOptions;
  /** What is settled already, by value key. */
  readonly bindings?: ReadonlyMap<string, Binding>;
  /** Steps are added before it for what the earlier ones do not give. */
  readonly addsProviders?: boolean;
  /** The step that this one is added for. */
  readonly asker?: Draft;
}

/** A step whose needs are being bound. */
interface Draft extends PlannedStep {
  readonly wish: Wish;
  readonly bindings: Map<string, Binding>;
}

/** Past this, a program teaches nothing, and a document's cycles must end somewhere. */
const MOST_ADDED = 12;

const isInPath = ({ key }: Need): boolean => key.startsWith('path.');
const isSecond = ({ name }: Need): boolean => SECOND_RECORD.test(name);

function fieldOf({ fields }: PlannedStep, { key }: Need): Field {
  return fields.find((field) => field.key === key)!;
}

function askersOf({ asker }: Wish): Draft[] {
  return asker ? [asker, ...askersOf(asker.wish)] : [];
}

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

  add(wish: Wish): PlannedStep {
    const draft = this.draftOf(wish);
    const omit = [...(draft.overrides.omit ?? [])];
    for (const need of inBindingOrder(draft.node.needs)) {
      const field = fieldOf(draft, need);
      if (
        draft.bindings.has(need.key) ||
        field.isGiven ||
        omit.some((key) => isWithin(need.key, key))
      )
        continue;
      // One record serves a list, so its further items go.
      if (/\.[1-9]\d*$/.test(need.key) && draft.bindings.has(need.key.replace(/\d+$/, '0'))) {
        omit.unshift(need.key);
        continue;
      }
      const isSpare =
        wish.asker && need.kind === 'reference' && !field.isRequired && !field.isAuthored;
      const isLinked = need.providers.some(({ via }) => via === 'link');
      const binding =
        this.fromEarlier(draft, need) ??
        (wish.addsProviders && (isLinked || !isSpare) ? this.fromNewStep(draft, need) : undefined);
      if (binding) draft.bindings.set(need.key, { ...binding, need });
      else if (isSpare) omit.push(omissionOf(field));
      else if (wish.addsProviders) this.warnOfUnbound(draft, need);
    }
    if (wish.addsProviders) this.addTie(draft);
    const step = { ...draft, overrides: { ...draft.overrides, omit } };
    this.steps.push(step);
    return step;
  }

  private draftOf(wish: Wish): Draft {
    const { context, graph, audience, readsEnvironment, overridesFor } = this.planning;
    const { operation, wait } = wish;
    const usual = operation.operationId ?? operationName(operation);
    let id = wish.id ?? usual;
    for (let count = 2; wish.id === undefined && this.ids.has(id); count++)
      id = `${usual}-${count}`;
    this.ids.add(id);
    const sampled = (own: OperationOptions = {}): Pick<Draft, 'overrides' | 'fields' | 'node'> => {
      const more = overridesFor?.(operation, id);
      const values = { ...own.values, ...more?.values };
      const overrides = { ...own, ...more, values, allExamples: false, variants: {} };
      const purpose = { audience, readsEnvironment, variant: overrides };
      const { fields } = buildSample(createScope(context, operation, purpose));
      return { overrides, fields, node: graph.nodeOf(operation, fields) };
    };
    let sample = sampled(wish.overrides);
    const twins = [...this.steps, ...askersOf(wish)].filter((each) => each.operation === operation);
    if (wish.asker && twins.length > 0)
      sample = sampled({ values: otherNames(sample.node, sample.fields, twins.length + 1) });
    return { id, operation, wait, wish, ...sample, bindings: new Map(wish.bindings) };
  }

  private fromEarlier(draft: Draft, need: Need): Binding | undefined {
    const { graph } = this.planning;
    const { doc } = graph.resources;
    const bound = [...draft.bindings.values()];
    const inner = bound.flatMap((each) => (each.need && isInPath(each.need) && each.step) || []);
    if (need.kind === 'echo') return this.linked(need, this.steps) ?? this.echoed(draft, need);
    // A path's parents are those of the record that it picks.
    const parent = (isInPath(need) ? inner : [])
      .map(
        (step) =>
          inheritedFrom(step, need) ??
          (need.providers.length > 0 ? undefined : heldBy(doc, step, need)),
      )
      .find(Boolean);
    if (parent && (parent.step || 'source' in parent || need.providers.length === 0)) return parent;
    const given = askersOf(draft.wish)
      .flatMap((asker) =>
        asker.node.needs
          .filter((each) => each.prefix && each.prefix === need.prefix)
          .map((each) => fieldOf(asker, each)),
      )
      .find(({ isGiven }) => isGiven);
    if (given) return { value: given.value };
    // The two accounts of a transfer are two records.
    const isTaken = (step: PlannedStep): boolean =>
      bound.some(
        (each) => each.step === step && each.need && isSecond(each.need) !== isSecond(need),
      );
    const earlier = this.steps.filter((step) => !isTaken(step)).reverse();
    const linked = this.linked(need, earlier);
    if (
      linked ||
      (draft.wish.addsProviders && this.usable(draft, need).some(({ via }) => via === 'link'))
    )
      return linked;
    const isProvider =
      (via: Provider['via']) =>
      ({ node }: PlannedStep): boolean =>
        need.providers.some((each) => each.via === via && each.operation === node.name);
    const isOfKind = ({ node }: PlannedStep): boolean =>
      node.effect !== 'delete' &&
      (node.resource === undefined
        ? node.output.nouns.some((noun) => need.nouns.includes(noun))
        : node.resource === need.resource);
    const tests = [
      isProvider('create'),
      ...(draft.wish.addsProviders && this.usable(draft, need)[0]?.via === 'create'
        ? []
        : [isProvider('list'), isOfKind]),
    ];
    const keys = tests
      .flatMap((test) => earlier.filter(test))
      .map((step) => keyOf(graph, step, need.field));
    const key = keys.find(Boolean);
    if (key || draft.wish.addsProviders || need.kind === 'naming') return key ?? parent;
    // A request that was only accepted answers with the job to ask about.
    const last = earlier[0];
    const job = isInPath(need) && bound.length === 0 && last && documents(last.operation, 202);
    return (
      earlier.map((step) => inheritedFrom(step, need) ?? heldBy(doc, step, need)).find(Boolean) ??
      (job ? keyOf(graph, last, need.field) : undefined)
    );
  }

  private linked(need: Need, earlier: readonly PlannedStep[]): Binding | undefined {
    for (const { via, operation, expression } of need.providers) {
      const step = via === 'link' && earlier.find(({ node }) => node.name === operation);
      const binding =
        step && byExpression(this.planning.context.doc, step, expression, isInPath(need));
      if (binding) return binding;
    }
    return undefined;
  }

  /** The id or the version of the record at hand, as its latest answer has it. */
  private echoed({ node, bindings }: Draft, need: Need): Binding | undefined {
    const { graph } = this.planning;
    const record = bindings.get(node.subject ?? node.needs.findLast(isInPath)?.key ?? '')?.step;
    const isAbout = (step: PlannedStep): boolean =>
      step === record ||
      (step.node.resource === record?.node.resource &&
        [...step.bindings.values()].some((each) => each.step === record));
    for (const step of record ? this.steps.filter(isAbout).reverse() : []) {
      const isTag = need.name === 'if_match' && step.node.output.hasEtag;
      const expression = isTag
        ? '$response.header.ETag'
        : graph.expressionOf(step.operation, need.name, []);
      if (expression) return byExpression(graph.resources.doc, step, expression, true);
    }
    return undefined;
  }

  /** The providers that may be added, the best first: a link, then a create that needs least else. */
  private usable(draft: Draft, need: Need): Provider[] {
    const { graph, isUsable } = this.planning;
    const askers = [draft, ...askersOf(draft.wish)];
    const field = fieldOf(draft, need);
    const known = new Set(draft.node.needs.map(({ resource }) => resource));
    const ranked = need.providers.flatMap((provider) => {
      const operation = graph.resources.operation(provider.operation)!;
      const { effect, session, needs, resource } = graph.nodeOf(operation);
      const isCircle = askers.some((each) => each.operation === operation);
      // The author's word from a catalogue, such as a country's code, is as good as a listed one.
      const isKnown =
        provider.via === 'list' && field.isAuthored && !isInPath(need) && need.field !== 'id';
      const isHarmful = effect === 'delete' || (session !== undefined && session !== 'signup');
      if (isCircle || isKnown || isHarmful || !isUsable(operation)) return [];
      if (provider.via === 'list' && provider.expression === undefined) return [];
      const parents = needs.filter((each) => isInPath(each) && each.kind === 'reference');
      const cost = parents.reduce((sum, each) => sum + (known.has(each.resource) ? -1 : 1), 0);
      const order = ['link', 'create', 'list'].indexOf(provider.via);
      const rank =
        order * 1000 +
        (order &&
          Number(resource !== need.resource) * 100 + Number(operation.deprecated) * 10 + cost);
      return { provider, rank };
    });
    return ranked.sort((a, b) => a.rank - b.rank).map(({ provider }) => provider);
  }

  private fromNewStep(draft: Draft, need: Need): Binding | undefined {
    const { graph } = this.planning;
    const [provider] = this.usable(draft, need);
    if (!provider || this.added++ >= MOST_ADDED) return undefined;
    const operation = graph.resources.operation(provider.operation)!;
    const step = this.add({ operation, addsProviders: true, asker: draft });
    return this.linked(need, [step]) ?? keyOf(graph, step, need.field);
  }

  /** `DELETE /teams/{id}/members/{user}` undoes what a PUT to the same path has done. */
  private addTie(draft: Draft): void {
    const { operation, node, bindings, wish } = draft;
    const { graph, isUsable } = this.planning;
    const undoes = operation.method === 'DELETE' || (node.isSafe && node.shape.endsWith('}'));
    const put = graph.resources.operation(`PUT ${operation.path}`);
    const isDone = [...this.steps, ...askersOf(wish)].some((each) => each.operation === put);
    if (!undoes || node.action || !put || isDone || !isUsable(put)) return;
    const inPath = draft.fields.filter(({ location }) => location === 'path');
    const same = inPath.map(({ key, value }) => [key, bindings.get(key) ?? { value }] as const);
    this.add({ operation: put, bindings: new Map(same), addsProviders: true, asker: draft });
  }

  private warnOfUnbound(draft: Draft, need: Need): void {
    const { graph, isUsable } = this.planning;
    const { isAuthored, isRequired } = fieldOf(draft, need);
    const isWithheld = need.providers.some(
      ({ operation }) => !isUsable(graph.resources.operation(operation)!),
    );
    if (need.kind !== 'reference' || !(isWithheld || (isRequired && !isAuthored))) return;
    // The name of a hidden operation stays out of the message, which may be published too.
    const why = isWithheld
      ? 'Only a hidden or excluded operation gives'
      : 'No operation is known to give';
    const message = `${why} ${need.key} of ${draft.node.name}, so it keeps its sample value.`;
    this.warnings.push({ code: 'missing-prerequisite', message, pointer: draft.operation.pointer });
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
