// Where the document's `links` and the config's `from` say that a value comes from.
import { SpecsnipError } from '../../base/diagnostics';
import { addTo } from '../../base/groups';
import { didYouMean } from '../../base/nearest';
import { flatten } from '../../builder/choose';
import { fullKey } from '../../builder/value-keys';
import { listParameters, valueKey } from '../../openapi/parameters';
import type { ValueLocation } from '../../openapi/types';
import { snakeCase } from '../../vocabulary/words';
import { stepAndPath } from './config';
import type { Field, Need, Source, Step } from './types';

/** A field that only a link or the config makes a need. */
export function linkedNeed(field: Field): Need {
  return {
    ...field,
    kind: 'reference',
    nouns: [],
    keyField: '',
    field: 'id',
    providers: [],
    sources: [],
  };
}

/** The config may name a value that the sample does not have. */
function needAt(step: Step, key: string): Need {
  const known = step.needs.find((need) => need.key === key);
  const published = step.fields.find((field) => field.key === key);
  if (known) return known;
  const field: Field = published ?? {
    key,
    location: key.split('.', 1)[0] as ValueLocation,
    name: snakeCase(key.split('.').at(-1)!),
    type: 'string',
    value: null,
    schema: flatten(step.scope, { schema: {}, pointer: '' }),
    description: '',
    isRequired: true,
    isGiven: false,
    isAuthored: false,
  };
  const need = linkedNeed(field);
  step.needs.push(need);
  return need;
}

export function addLinks(steps: readonly Step[]): void {
  const byName = new Map<string, Step[]>();
  for (const step of steps) addTo(byName, step.name, step);
  for (const { providers, sources } of steps.flatMap(({ needs }) => needs)) {
    for (const { operation, via, expression } of providers) {
      const linked = via === 'link' ? byName.get(operation)! : [];
      sources.push(...linked.map((step) => ({ step, expression, isConfigured: false })));
    }
  }
}

function readSource(text: string, steps: readonly Step[], option: string): Source {
  const complaint = `${option} must be an operation and a path into its response, as in createPet/id`;
  const { step, path } = stepAndPath(text, steps, complaint);
  return { step, expression: `$response.body#/${path.replace(/^\/+/, '')}`, isConfigured: true };
}

export function addConfiguredSources(
  step: Step,
  from: Readonly<Record<string, string>>,
  steps: readonly Step[],
): void {
  for (const [name, text] of Object.entries(from)) {
    const option = `verify.operations.${step.operation.operationId ?? step.name}.from.${name}`;
    const keys = [
      ...listParameters(step.scope).map(valueKey),
      ...step.fields.map(({ key }) => key),
    ];
    const key = fullKey(name, keys);
    if (key === undefined) {
      const hint = didYouMean(name, new Set(keys));
      throw new SpecsnipError('invalid-option', `${option} is no value of ${step.name}.${hint}`);
    }
    needAt(step, key).sources.splice(0, Infinity, readSource(String(text), steps, option));
  }
}
