// A sample after a repair.
import { type Fields } from '../../base/read';
import { buildSample } from '../../builder/fields';
import { createScope } from '../../builder/scope';
import { isWithin } from '../../builder/value-keys';
import { edited } from './request';
import { linkedNeed } from './sources';
import type { Edits, Field, Need, Step } from './types';
import { modelled } from './steps';

/**
 * The sample with other values. What is new in it is bound and named like any other value. `rules`
 * add to the schemas of its fields, and the `linked` keys take a value from a response.
 */
export function repairedStep(
  step: Step,
  repair: Edits,
  rules: ReadonlyMap<string, Fields>,
  linked: readonly string[],
): Step {
  const { context, audience, readsEnvironment } = step.scope;
  const overrides = edited(step.overrides, repair);
  const purpose = { audience, readsEnvironment, variant: overrides };
  const built = buildSample(createScope(context, step.operation, purpose));
  const isRepaired = (key: string): boolean =>
    [...repair.values.keys()].some((each) => isWithin(key, each));
  const kept = new Map(
    step.fields.filter(({ key }) => !isRepaired(key)).map((field) => [field.key, field]),
  );
  const fields = built.fields.map((field): Field => {
    const keywords = { ...field.schema.keywords, ...rules.get(field.key) };
    const schema = Object.assign(Object.create(field.schema) as Field['schema'], { keywords });
    return (
      kept.get(field.key) ?? {
        ...field,
        schema,
        type: keywords.enum ? 'other' : field.type,
        isGiven: false,
        isAuthored: false,
      }
    );
  });
  const now = modelled(step.graph, step.operation, fields);
  const sourcesOf = (key: string): Need['sources'] =>
    step.needs.find((each) => each.key === key)?.sources ?? [];
  const needs = [
    ...step.needs.filter(
      ({ key }) => !isRepaired(key) && !repair.omit.some((each) => isWithin(key, each)),
    ),
    ...now.needs
      .filter(({ key }) => !kept.has(key))
      .map((need) => ({ ...need, sources: sourcesOf(need.key) })),
  ];
  const others = fields.filter(
    ({ key }) => linked.includes(key) && !needs.some((each) => each.key === key),
  );
  needs.push(...others.map(linkedNeed));
  // The needs of the path stay first, from left to right.
  const position = ({ key, location }: Need): number =>
    location === 'path' ? fields.findIndex((each) => each.key === key) : fields.length;
  return {
    ...step,
    ...now,
    isSafe: step.isSafe && now.node.isSafe,
    overrides,
    requests: built.requests,
    needs: needs.sort((a, b) => position(a) - position(b)),
    names: now.names.filter(({ key }) => !linked.includes(key)),
    subject: needs.find(({ key }) => key === step.subject?.key) ?? step.subject,
  };
}
