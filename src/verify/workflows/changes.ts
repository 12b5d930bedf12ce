// What a workflow may change, and the unique values with which it keeps to its own records.
import { type Json, mapLeaves, valueText } from '../../base/json';
import { mapRequest } from '../../request/map-request';
import { mapText } from '../../request/text';
import { percentEncode } from '../../request/url';
import type {
  Condition,
  Operand,
  Scalar,
  Step as WorkflowStep,
  Workflow,
} from '../../workflow/model';
import { sourcesOf } from '../../workflow/values';
import { valueKind } from '../own/identifying';
import { NOT_OURS, notUnique } from '../own/ownership';
import type { UniqueValues } from '../own/unique';
import type { Field, Step } from '../plan/types';
import type { Runner } from '../runner/runner';
import type { Draft } from '../runner/types';
import type { Outgoing } from '../send/types';
import { Responses } from './responses';
import { sentValues, statedValues, UNKNOWN, type Values } from './request-values';
import type { PlannedWorkflow, Stop } from './types';

/** Whether the step changes nothing, or only what an earlier step has created, as far as the text tells. */
export function staysWithOwn(step: WorkflowStep, { workflow, samples }: PlannedWorkflow): boolean {
  const { isSafe, phase, node, role, needs } = samples.get(step.id)!;
  if (isSafe || phase === 'create' || node.session === 'login') return true;
  const creates = workflow.steps
    .slice(0, workflow.steps.indexOf(step))
    .filter(({ id }) => samples.get(id)!.phase === 'create');
  const resources = [role?.resource, ...needs.map(({ resource }) => resource)].filter(Boolean);
  // It may also repeat the name that the create has chosen.
  return creates.some(
    ({ id }) =>
      sourcesOf(step.request).some((source) => 'step' in source && source.step === id) ||
      resources.includes(samples.get(id)!.role?.resource),
  );
}

/** The sample with these values. Only what the user has written counts as given. */
function sampleWith(planned: PlannedWorkflow, id: string, values: Values, stated: Values): Step {
  const sample = planned.samples.get(id)!;
  const statedTexts = new Map(
    planned
      .sampleWith(id, stated, () => false)
      .fields.map(({ key, value }) => [key, valueText(value)]),
  );
  const published = new Map(sample.fields.map((field) => [field.key, field]));
  const isGiven = ({ key, value }: Field): boolean => {
    const usual = published.get(key);
    const text = valueText(value);
    return (
      statedTexts.get(key) === text &&
      !text.includes(UNKNOWN) &&
      (!usual || usual.isGiven || valueText(usual.value) !== text)
    );
  };
  return planned.sampleWith(id, values, isGiven);
}

/** Later steps and conditions may repeat a name, so it is replaced wherever it is a whole value. */
function withReplaced(
  { workflow, samples }: PlannedWorkflow,
  replacements: ReadonlyMap<string, Json>,
  numbers: ReadonlyMap<string, Json>,
): Workflow {
  const inText = (text: string): string => valueText(replacements.get(text) ?? text);
  const encoded = new Map(
    [...replacements].map(([old, fresh]) => [percentEncode(old), percentEncode(valueText(fresh))]),
  );
  /** A name may be a fixed word of the path too, as in `POST /tags` with the name `tags`. */
  const inUrl = (text: string, { operation, server }: Step): string => {
    const fixed = `${server}/${operation.path}`.split('/');
    return text.replace(/(?<=[/=])[^/&]+/g, (piece) =>
      fixed.includes(piece) ? piece : (encoded.get(piece) ?? piece),
    );
  };
  const inJson = <T extends Json>(value: T): T =>
    ((typeof value === 'string' ? replacements : numbers).get(valueText(value)) ?? value) as T;
  const inOperand = (operand: Operand): Operand =>
    typeof operand === 'object' && 'literal' in operand && typeof operand.literal === 'string'
      ? { literal: inJson<Scalar>(operand.literal) }
      : operand;
  const inCondition = (condition: Condition): Condition => {
    if (condition.kind === 'compare')
      return { ...condition, left: inOperand(condition.left), right: inOperand(condition.right) };
    return condition.kind === 'not'
      ? { ...condition, of: inCondition(condition.of) }
      : { ...condition, of: condition.of.map(inCondition) };
  };
  return {
    ...workflow,
    inputs: workflow.inputs?.map((input) =>
      'value' in input ? { ...input, value: mapLeaves(input.value, inJson) } : input,
    ),
    steps: workflow.steps.map((step) => ({
      ...step,
      success: step.success && inCondition(step.success),
      request: mapRequest(step.request, {
        text: (text, isEncoded) =>
          mapText(text, (plain) =>
            isEncoded ? inUrl(plain, samples.get(step.id)!) : inText(plain),
          ),
        member: (value, text) => (text ? { text } : { value: inJson(value) }),
      }),
    })),
  };
}

/**
 * Under `own`, each value that could identify a record becomes unique. Under `all`, only a name
 * that this run has used already does.
 */
export function withUniqueValues(
  planned: PlannedWorkflow,
  unique: UniqueValues,
  isOwn: boolean,
): PlannedWorkflow | Stop {
  const { workflow, samples } = planned;
  const [texts, numbers] = [new Map<string, Json>(), new Map<string, Json>()];
  const used: string[] = [];
  const inputs = new Responses(workflow, () => UNKNOWN);
  for (const step of workflow.steps) {
    const published = samples.get(step.id)!;
    if (published.isSafe || published.node.session === 'login') continue;
    const stated = statedValues(published, inputs.fillInputs(step.request));
    const sample = sampleWith(planned, step.id, stated, stated);
    const names = [...sample.names, ...sample.needs.filter(({ kind }) => kind === 'naming')].map(
      ({ key }) => key,
    );
    for (const field of sample.fields) {
      const text = valueText(field.value);
      const replacements =
        typeof field.value === 'string' || field.location !== 'body' ? texts : numbers;
      const isName = names.includes(field.key) && field.schema.keywords.enum === undefined;
      const identifies = isName || valueKind(field, sample) === 'identifying';
      if (
        text.includes(UNKNOWN) ||
        replacements.has(text) ||
        !(isOwn ? identifies : isName && unique.taken.has(text))
      )
        continue;
      const fresh = unique.make(field);
      if (fresh !== undefined) replacements.set(text, fresh);
      else if (isOwn) return { step, isSkip: true, message: notUnique(field.key) };
    }
    for (const { value } of sample.fields) used.push(valueText(value));
  }
  for (const text of used) unique.taken.add(text);
  return { ...planned, workflow: withReplaced(planned, texts, numbers) };
}

/** Under `own`: the runner's view of a request that is about to be sent, or why it must not be. */
export async function permitted(
  planned: PlannedWorkflow,
  step: WorkflowStep,
  request: Omit<Outgoing, 'origin'>,
  runner: Runner,
  unique: UniqueValues,
): Promise<Draft | string> {
  const published = planned.samples.get(step.id)!;
  const stated = statedValues(
    published,
    new Responses(planned.workflow, () => UNKNOWN).fillInputs(step.request),
  );
  const sent = sentValues(published, request);
  if (!sent) return NOT_OURS;
  const sample = sampleWith(planned, step.id, new Map([...stated, ...sent]), stated);
  const values = new Map(sample.fields.map(({ key, value }) => [key, value]));
  const open = planned
    .sampleWith(step.id, stated, () => false)
    .fields.filter(({ value }) => valueText(value).includes(UNKNOWN));
  const naming = sample.needs
    .filter(({ kind, key }) => kind === 'naming' && unique.has(values.get(key)!))
    .map(({ key }) => key);
  // The values that may pick a record: the needs, and all that comes from an earlier response.
  const ids = [...sample.needs, ...open]
    .map(({ key }) => key)
    .filter((key) => values.has(key) && !(naming.includes(key) && sample.phase === 'create'));
  const draft = await runner.prepare(sample, new Map(ids.map((key) => [key, values.get(key)!])));
  if (typeof draft === 'string') return draft;
  // Wherever the runner would send a unique value, the workflow's own value must be unique too.
  const keys = [...draft.unique.keys()].filter((key) => !key.startsWith('header.'));
  const repeated = keys.find((key) => !unique.has(values.get(key) ?? ''));
  if (repeated !== undefined) return notUnique(repeated);
  return {
    ...draft,
    unique: new Map(keys.map((key) => [key, values.get(key)!])),
    edits: { values, omit: [] },
  };
}
