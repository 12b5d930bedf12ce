// The plan: a step for each published sample, with all that is known before anything is sent.
import { asList } from '../../base/read';
import type { OperationItem } from '../../builder/items';
import { operationName } from '../../openapi/operations';
import { createScope } from '../../builder/scope';
import { resourcesFor } from '../../openapi/resources';
import type { Document } from '../../openapi/types';
import type { RequestOptions } from '../../builder/types';
import { isSafeMethod } from '../send/answer';
import type { VerifyOptions } from '../types';
import { type Call, callsOf } from './calls';
import { configOf } from './config';
import { buildSample } from './fields';
import { isName, isSubject, needsOf, roleOf, type Setting } from './needs';
import { answerNouns, inStoryOrder, phaseOf } from './phase';
import { edited } from './request';
import { serverFor } from './servers';
import { addConfiguredSources, addLinks } from './sources';
import type { Edits, Field, Need, Phase, Step } from './types';
import { isWithin, shapeOf } from './words';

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
  options: VerifyOptions,
): string | undefined {
  if (configOf(operation, options.verify).skip) return 'The config skips it.';
  if (server === undefined) return 'It has a server of its own, which --server does not map.';
  if ((options.changes ?? 'none') !== 'none' || isSafeMethod(operation.method)) return undefined;
  return 'It may change something, and --changes is none.';
}

function namesAmong(
  fields: readonly Field[],
  needs: readonly Need[],
  phase: Phase,
  setting: Setting,
): Field[] {
  if (phase === 'read' || phase === 'delete') return [];
  return fields.filter(
    (field) => isName(field, setting) && !needs.some(({ key }) => key === field.key),
  );
}

function toStep(
  operation: OperationItem,
  sample: Sample,
  isChosen: boolean,
  call: Call | undefined,
  planning: Planning,
): Step {
  const { doc, options, requestOptions } = planning;
  const scopeWith = (variant: Step['overrides']): Step['scope'] =>
    createScope(doc, operation, requestOptions, { audience: 'published', variant });
  const server = serverFor(scopeWith(sample.overrides), options.server);
  const overrides = { ...sample.overrides, server, allExamples: false };
  const scope = scopeWith(overrides);
  const resources = resourcesFor(doc, operation);
  const skip = whySkipped(operation, server, options);
  const maySend = !skip && (isChosen || options.changes === 'own');
  const { fields, requests } = maySend ? buildSample(scope) : { fields: [], requests: undefined };
  const role = call ?? roleOf(resources, operation, fields);
  const setting = { resources, operation, role, call };
  const needs = needsOf(fields, setting);
  const phase = phaseOf(operation, role, fields);
  const { expect } = configOf(operation, options.verify);
  return {
    operation,
    name: operationName(operation),
    sample: sample.sample,
    shape: shapeOf(operation.path),
    phase,
    role,
    call,
    subject: needs.find((need) => isSubject(need, setting)),
    nouns: answerNouns(scope, role),
    server,
    overrides,
    scope,
    requests,
    fields,
    needs,
    names: namesAmong(fields, needs, phase, setting),
    expected: expect === undefined ? undefined : (asList(expect) as number[]),
    isChosen,
    skip,
  };
}

/** What a repair adds is chained and named like any other value. */
export function repairedStep(step: Step, repair: Edits): Step {
  const {
    operation,
    role,
    phase,
    scope: { doc, general, audience },
  } = step;
  const overrides = edited(step.overrides, repair);
  const scope = createScope(doc, operation, general, { audience, variant: overrides });
  const old = new Map(step.fields.map((field) => [field.key, field]));
  const { fields: sent, requests } = buildSample(scope);
  const fields = sent.map((field) => old.get(field.key) ?? { ...field, isGiven: false });
  const setting = { resources: resourcesFor(doc, operation), operation, role, call: step.call };
  const needs = [
    ...step.needs.filter(({ key }) => !repair.omit.some((omitted) => isWithin(key, omitted))),
    ...needsOf(
      fields.filter(({ key }) => !old.has(key)),
      setting,
    ),
  ];
  const names = namesAmong(fields, needs, phase, setting);
  return { ...step, overrides, requests, fields, needs, names, repair: { ...repair, of: step } };
}

/** Also for the operations that are not chosen: they say what is missing, and serve to clean up. */
export function planSteps(
  all: readonly OperationItem[],
  chosen: ReadonlySet<OperationItem>,
  planning: Planning,
): Step[] {
  const calls = callsOf(all);
  for (const [operation] of calls) {
    // `POST /pets/create` beside `/pets/{id}` is a resource's, whatever other verbs there are.
    const { action, resource } = resourcesFor(planning.doc, operation).roleOf(operation) ?? {};
    const isOfItems = resource?.itemPaths.some(
      (path) => !calls.get(operation)!.resource.itemPaths.includes(path),
    );
    if (action && isOfItems) calls.delete(operation);
  }
  const steps = all.flatMap((operation) =>
    samplesOf(operation, planning).map((sample) =>
      toStep(operation, sample, chosen.has(operation), calls.get(operation), planning),
    ),
  );
  addLinks(steps);
  for (const step of steps) {
    addConfiguredSources(step, configOf(step.operation, planning.options.verify).from ?? {}, steps);
  }
  return inStoryOrder(steps);
}
