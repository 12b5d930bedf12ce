// Where the document's `links` and the config's `from` say that a value comes from.
import { percentDecode } from '../../base/bytes';
import { SpecsnipError } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import { childPointer } from '../../base/pointer';
import { asFields, asText, type Fields, isFields } from '../../base/read';
import { flatten } from '../../builder/choose';
import { valueKey } from '../../builder/value-keys';
import { listParameters } from '../../openapi/parameters';
import { overrideKeys } from '../../builder/scope';
import type { ValueLocation } from '../../openapi/types';
import { snakeCase } from '../../vocabulary/words';
import { toNeed } from './needs';
import type { Field, Need, Source, Step } from './types';

/** `id` is short for `path.id`. There is none for a name that the operation does not have. */
function fullKey(step: Step, key: string): string | undefined {
  if (/^body(?:\.|$)/.test(key)) return key;
  const parameter = listParameters(step.scope).find(
    (each) => each.name === key || valueKey(each) === key,
  );
  return parameter
    ? valueKey(parameter)
    : step.fields.find((each) => each.key === `path.${key}` || each.key === key)?.key;
}

/** A link fills only what the sample has. The config may add a value to it. */
function needAt(step: Step, key: string, mayAdd: boolean): Need | undefined {
  const known = step.needs.find((need) => need.key === key);
  const published = step.fields.find((field) => field.key === key);
  if (known || !(published || mayAdd)) return known;
  const field: Field = published ?? {
    key,
    location: key.split('.', 1)[0] as ValueLocation,
    name: snakeCase(key.split('.').at(-1)!),
    value: null,
    schema: flatten(step.scope, { schema: {}, pointer: '' }),
    description: '',
    isRequired: true,
    isGiven: false,
    isAuthored: false,
  };
  const need = { ...toNeed(field, 'reference'), nouns: [] };
  step.needs.push(need);
  return need;
}

function linksOf({ scope: { resolver }, operation }: Step): Fields[] {
  return Object.entries(asFields(operation.definition.responses)).flatMap(([status, written]) => {
    const at = `${operation.pointer}/responses/${status}`;
    const response = /^[45]/.test(status) ? undefined : resolver.follow(written, at);
    const links = asFields(response?.node.links ?? response?.node['x-links']);
    return Object.entries(links).map(([name, link]) =>
      asFields(resolver.follow(link, childPointer(`${at}/links`, name))?.node),
    );
  });
}

function linkedValues({ parameters, requestBody }: Fields): [string, unknown][] {
  const members = isFields(requestBody) ? Object.entries(requestBody) : [];
  return [
    ...Object.entries(asFields(parameters)),
    ...members.map(([name, value]): [string, unknown] => [`body.${name}`, value]),
  ];
}

export function addLinks(steps: readonly Step[]): void {
  for (const step of steps) {
    for (const link of linksOf(step)) {
      const pointer = percentDecode(asText(link.operationRef) ?? '')?.replace(/^[^#]*#/, '');
      const targets = steps.filter(({ operation }) =>
        pointer
          ? operation.pointer === pointer
          : link.operationId !== undefined && operation.operationId === link.operationId,
      );
      for (const target of targets.filter(({ name }) => name !== step.name)) {
        for (const [name, expression] of linkedValues(link)) {
          const key = fullKey(target, name);
          if (key)
            needAt(target, key, false)?.sources.push({ step, expression, isConfigured: false });
        }
      }
    }
  }
}

/** In `POST /flows/id` the operation's name has slashes too, so the longest one that fits is meant. */
function readSource(text: string, steps: readonly Step[], option: string): Source {
  const named = steps.flatMap((step) => overrideKeys(step.operation).map((key) => ({ step, key })));
  const [found] = named
    .filter(({ key }) => text.startsWith(key.endsWith('/') ? key : `${key}/`) && text !== key)
    .sort((a, b) => b.key.length - a.key.length);
  if (!found) {
    const hint = didYouMean(
      text.replace(/\/[^/]*$/, ''),
      named.map(({ key }) => key),
    );
    const message = `${option} must be an operation and a path into its answer, as in createPet/id, not "${text}".${hint}`;
    throw new SpecsnipError('invalid-option', message);
  }
  const pointer = text.slice(found.key.length).replace(/^\/*/, '/');
  return { step: found.step, expression: `$response.body#${pointer}`, isConfigured: true };
}

export function addConfiguredSources(
  step: Step,
  from: Readonly<Record<string, string>>,
  steps: readonly Step[],
): void {
  for (const [name, text] of Object.entries(from)) {
    const option = `verify.operations.${step.operation.operationId ?? step.name}.from.${name}`;
    const key = fullKey(step, name);
    if (key === undefined) {
      const hint = didYouMean(
        name,
        step.fields.map((field) => field.key),
      );
      throw new SpecsnipError('invalid-option', `${option} is no value of ${step.name}.${hint}`);
    }
    needAt(step, key, true)!.sources.splice(0, Infinity, readSource(String(text), steps, option));
  }
}
