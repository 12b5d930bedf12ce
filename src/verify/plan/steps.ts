// The plan: a step for each published sample, with all that is known before anything is sent.
import { asList } from '../../base/read';
import { buildSample } from '../../builder/fields';
import type { OperationItem } from '../../builder/items';
import { createScope } from '../../builder/scope';
import type { RequestOptions } from '../../builder/types';
import { isWithin } from '../../builder/value-keys';
import type { Document } from '../../openapi/types';
import { DependencyGraph, isSafeMethod, resourcesFor, shapeOf } from '../../resources';
import { LOCKED_STATE, USABLE_STATE } from '../../vocabulary/actions';
import type { VerifyOptions } from '../types';
import { configOf } from './config';
import { inRunOrder } from './order';
import { edited } from './request';
import { serverFor } from './servers';
import { addConfiguredSources, addLinks } from './sources';
import type { Edits, Field, Need, Step } from './types';

export interface Planning {
  readonly doc: Document;
  readonly options: VerifyOptions;
  /** Those that make the samples, with the credentials read from the environment. */
  readonly requestOptions: RequestOptions;
}

type Sample = Pick<Step, 'sample' | 'overrides'>;

function samplesOf(operation: OperationItem, { doc, requestOptions }: Planning): Sample[] {
  const { allExamples, variants = {} } = createScope(doc, operation, requestOptions).options;
  const examples = new Set(
    allExamples
      ? operation.requests('published').variants.flatMap(({ example }) => example ?? [])
      : [],
  );
  const usual = [...examples].map((example) => ({ sample: example, overrides: { example } }));
  return [
    ...(usual.length > 0 ? usual : [{ overrides: {} }]),
    ...Object.entries(variants).map(([sample, overrides]) => ({ sample, overrides })),
  ];
}

function whySkipped(
  operation: OperationItem,
  server: string | undefined,
  isSafe: boolean,
  options: VerifyOptions,
): string | undefined {
  if (configOf(operation, options.verify).skip) return 'The config skips it.';
  if (server === undefined) return 'It has a server of its own, which --server does not map.';
  if ((options.changes ?? 'none') !== 'none' || isSafe) return undefined;
  return isSafeMethod(operation.method)
    ? 'Its path, id or summary names a change, and --changes is none.'
    : 'It may change something, and --changes is none.';
}

function disables({ name, value }: Field): boolean {
  return value === true ? LOCKED_STATE.test(name) : value === false && USABLE_STATE.test(name);
}

/** What the model says of a request with these fields. */
function modelled(
  graph: DependencyGraph,
  operation: OperationItem,
  fields: readonly Field[],
): Pick<Step, 'node' | 'fields' | 'needs' | 'names'> {
  const node = graph.nodeOf(operation, fields);
  const byKey = new Map(fields.map((field) => [field.key, field]));
  const needs = node.needs.map((need): Need => ({
    ...byKey.get(need.key)!,
    ...need,
    resource: need.resource === undefined ? undefined : graph.resource(need.resource),
    sources: [],
  }));
  return { node, fields, needs, names: node.names.map((key) => byKey.get(key)!) };
}

function toStep(
  operation: OperationItem,
  sample: Sample,
  isChosen: boolean,
  graph: DependencyGraph,
  { doc, options, requestOptions }: Planning,
): Step {
  const scopeWith = (variant: Step['overrides']): Step['scope'] =>
    createScope(doc, operation, requestOptions, {
      audience: 'published',
      variant,
      readsEnvironment: true,
    });
  const server = serverFor(scopeWith(sample.overrides), options.server);
  const overrides = { ...sample.overrides, server, allExamples: false };
  const scope = scopeWith(overrides);
  const maySend =
    !whySkipped(operation, server, isSafeMethod(operation.method), options) &&
    (isChosen || options.changes === 'own');
  const { fields, requests } = maySend ? buildSample(scope) : { fields: [], requests: undefined };
  const { node, needs, names } = modelled(graph, operation, fields);
  const { name, shape, effect, isSafe, action } = node;
  const resource = node.resource === undefined ? undefined : graph.resource(node.resource);
  const isList = (path: string): boolean =>
    !resource!.creators.some((each) => each.endsWith(` ${path}`));
  const { expect } = configOf(operation, options.verify);
  return {
    operation,
    name,
    sample: sample.sample,
    shape,
    phase: effect === 'update' && fields.some(disables) ? 'disable' : effect,
    role: resource && { resource, action: action! },
    node,
    graph,
    isSafe,
    call: resource?.isRpc && { lists: resource.collectionPaths.filter(isList).map(shapeOf) },
    subject: needs.find(({ key }) => key === node.subject),
    nouns: node.output.nouns,
    server,
    overrides,
    scope,
    requests,
    fields,
    needs,
    names,
    expected: expect === undefined ? undefined : (asList(expect) as number[]),
    isChosen,
    skip: whySkipped(operation, server, isSafe, options),
  };
}

/** What a repair adds is chained and named like any other value. */
export function repairedStep(step: Step, repair: Edits): Step {
  const { doc, general, audience, readsEnvironment } = step.scope;
  const overrides = edited(step.overrides, repair);
  const purpose = { audience, readsEnvironment, variant: overrides };
  const { fields: sent, requests } = buildSample(
    createScope(doc, step.operation, general, purpose),
  );
  const old = new Map(step.fields.map((field) => [field.key, field]));
  const fields = sent.map((field) => old.get(field.key) ?? { ...field, isGiven: false });
  const now = modelled(step.graph, step.operation, fields);
  const needs = [
    ...step.needs.filter(({ key }) => !repair.omit.some((omitted) => isWithin(key, omitted))),
    ...now.needs.filter(({ key }) => !old.has(key)),
  ];
  return { ...step, ...now, overrides, requests, needs, repair: { ...repair, of: step } };
}

/** Also for the operations that are not chosen: they say what is missing, and serve to clean up. */
export function planSteps(
  all: readonly OperationItem[],
  chosen: ReadonlySet<OperationItem>,
  planning: Planning,
): Step[] {
  if (all.length === 0) return [];
  const graph = new DependencyGraph(resourcesFor(planning.doc, all[0]!), all);
  const steps = all.flatMap((operation) =>
    samplesOf(operation, planning).map((sample) =>
      toStep(operation, sample, chosen.has(operation), graph, planning),
    ),
  );
  addLinks(steps);
  for (const step of steps) {
    addConfiguredSources(step, configOf(step.operation, planning.options.verify).from ?? {}, steps);
  }
  return inRunOrder(steps);
}
