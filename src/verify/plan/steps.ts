// The plan: a step for each published sample, with all that is known before anything is sent.
import { asList } from '../../base/read';
import { BuildContext } from '../../builder';
import { buildSample } from '../../builder/fields';
import type { OperationItem } from '../../builder/items';
import { createScope } from '../../builder/scope';
import type { RequestOptions } from '../../builder/types';
import { operationName } from '../../openapi/operations';
import type { Document } from '../../openapi/types';
import { DependencyGraph, isSafeMethod, shapeOf } from '../../resources';
import { namesKey } from '../../resources/links';
import { LOCKED_STATE, USABLE_STATE } from '../../vocabulary/actions';
import type { VerifyOptions } from '../types';
import { configOf } from './config';
import { inRunOrder } from './order';
import { edited } from './request';
import type { PageSample } from './run-plan';
import { serverFor } from './servers';
import { addConfiguredSources, addLinks } from './sources';
import type { Edits, Field, Need, Step } from './types';

export interface Planning {
  readonly doc: Document;
  readonly options: VerifyOptions;
  /** Those that make the samples, with the credentials read from the environment. */
  readonly requestOptions: RequestOptions;
  readonly blocks?: readonly PageSample[];
}

type Sample = Pick<Step, 'sample' | 'place' | 'overrides'> & { readonly context?: BuildContext };

function samplesOf(operation: OperationItem, context: BuildContext): Sample[] {
  const { allExamples, variants = {} } = createScope(context, operation).options;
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

/**
 * Looks up in the dependency graph which of these fields need a record, and which name a new one.
 */
export function modelled(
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
  // The `content` of `POST /contents` is no name, and a suffix would break its Base64.
  const names = node.names
    .map((key) => byKey.get(key)!)
    .filter(({ value }) => typeof value !== 'string' || !/^[\w+/]+==?$/.test(value));
  return { node, fields, needs, names };
}

/**
 * The keys of `fromEnv` that stand for ids which another operation gives, each with the value of its
 * variable if that is set. They are filled like any other id, so the variable is not required.
 */
function idsFromEnv(
  { operation, options: { fromEnv = {} } }: Step['scope'],
  graph: DependencyGraph,
  { env, verify }: VerifyOptions,
): Map<string, string | undefined> {
  const variables = Object.entries(fromEnv);
  const needs = variables.length > 0 ? graph.nodeOf(operation).needs : [];
  const given = Object.keys(configOf(operation, verify).from ?? {});
  const isId = (name: string): boolean =>
    given.some((key) => namesKey(name, key) || namesKey(key, name)) ||
    needs.some(({ key, providers }) => providers.length > 0 && namesKey(name, key));
  return new Map(
    variables.filter(([key]) => isId(key)).map(([key, name]) => [key, env?.[name] || undefined]),
  );
}

function toStep(
  operation: OperationItem,
  sample: Sample,
  isChosen: boolean,
  graph: DependencyGraph,
  context: BuildContext,
  options: VerifyOptions,
): Step {
  const scopeWith = (variant: Step['overrides']): Step['scope'] =>
    createScope(context, operation, {
      audience: 'published',
      variant,
      readsEnvironment: true,
    });
  const server = serverFor(scopeWith(sample.overrides), options.server);
  const published = { ...sample.overrides, server, allExamples: false };
  const ids = idsFromEnv(scopeWith(published), graph, options);
  const overrides =
    ids.size > 0 ? edited(published, { values: ids as Edits['values'], omit: [] }) : published;
  const scope = scopeWith(overrides);
  const maySend =
    !whySkipped(operation, server, isSafeMethod(operation.method), options) &&
    (isChosen || options.changes === 'own');
  const { fields, requests } = maySend ? buildSample(scope) : { fields: [], requests: undefined };
  const { node, names, needs: all } = modelled(graph, operation, fields);
  const isFromEnv = ({ key }: Need): boolean =>
    (ids.get(key) ?? ids.get(key.replace(/^\w+\./, ''))) !== undefined;
  const needs = all.map((need) =>
    isFromEnv(need) ? { ...need, isGiven: false, isFromEnv: true } : need,
  );
  const { name, shape, effect, isSafe, action } = node;
  const resource = node.resource === undefined ? undefined : graph.resource(node.resource);
  const isList = (path: string): boolean =>
    !resource!.creators.some((each) => each.endsWith(` ${path}`));
  const { expect, until } = configOf(operation, options.verify);
  return {
    operation,
    name,
    sample: sample.sample,
    place: sample.place,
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
    isAwaited: until !== undefined,
    skip: whySkipped(operation, server, isSafe, options),
  };
}

/** The step's operation with these values, of which only those that `isGiven` names count as the user's. */
export function stepWith(
  { operation, graph, scope, server }: Step,
  values: Edits['values'],
  options: VerifyOptions,
  isGiven = (field: Field): boolean => field.isGiven,
): Step {
  const overrides = { values: Object.fromEntries(values) };
  // A source of an Arazzo document may have been given its server by name.
  const mapped =
    server === undefined || serverFor(scope, options.server) ? options : { ...options, server };
  const step = toStep(operation, { overrides }, true, graph, scope.context, mapped);
  const own = modelled(
    graph,
    operation,
    step.fields.map((field) => ({ ...field, isGiven: isGiven(field) })),
  );
  return { ...step, ...own, subject: own.needs.find(({ key }) => key === own.node.subject) };
}

/** Also for the operations that are not chosen: they say what is missing, and serve to clean up. */
export function planSteps(
  all: readonly OperationItem[],
  chosen: ReadonlySet<OperationItem>,
  planning: Planning,
): Step[] {
  if (all.length === 0) return [];
  const context = new BuildContext(planning.doc, planning.requestOptions);
  const graph = new DependencyGraph(context.resources, all);
  const shown = (operation: OperationItem): Sample[] =>
    (planning.blocks ?? [])
      .filter((block) => block.operation === operationName(operation))
      .map(({ place, options }) => ({
        sample: place,
        place,
        overrides: {},
        context: new BuildContext(planning.doc, options, all),
      }));
  const steps = all.flatMap((operation) =>
    [...samplesOf(operation, context), ...shown(operation)].map((sample) =>
      toStep(
        operation,
        sample,
        chosen.has(operation),
        graph,
        sample.context ?? context,
        planning.options,
      ),
    ),
  );
  addLinks(steps);
  for (const step of steps) {
    addConfiguredSources(step, configOf(step.operation, planning.options.verify).from ?? {}, steps);
  }
  return inRunOrder(steps);
}
