import { SpecsnipError } from '../../base/diagnostics';
import { asFields, asList, asText, isFields, isTrue, looseText } from '../../base/read';
import type { WrittenPair } from './written';

/** A list of `{ key, value }`, as Postman keeps variables, without those that are switched off. */
export function listedVariables(list: unknown): Map<string, string> {
  const variables = new Map<string, string>();
  for (const { key, id, value, disabled, enabled } of asList(list).map(asFields)) {
    const name = asText(key ?? id);
    if (name && !isTrue(disabled) && enabled !== false) variables.set(name, looseText(value));
  }
  return variables;
}

/** Those of a collection or an environment that have Postman's type `secret`. */
export function secretVariables(holder: unknown): WrittenPair[] {
  const { environment, values, variable } = asFields(holder);
  const list = asList(asFields(environment).values ?? values ?? variable);
  const secrets = listedVariables(list.filter((each) => asFields(each).type === 'secret'));
  return Array.from(secrets, ([name, value]) => ({ name, value, credential: true }));
}

/** JetBrains reaches into an object or a list, as in `{{client.ids[0]}}`. */
function withMembers(name: string, value: unknown): [string, string][] {
  const members = Array.isArray(value)
    ? value.flatMap((item, at) => withMembers(`${name}[${at}]`, item))
    : Object.entries(asFields(value)).flatMap(([key, item]) => withMembers(`${name}.${key}`, item));
  return [[name, looseText(value)], ...members];
}

/** The values of a Postman environment, or of a plain map from names to values. */
export function environmentValues(given: unknown): Map<string, string> {
  if (given === undefined) return new Map();
  if (!isFields(given)) {
    const message = 'The option "environment" must be a Postman environment, or values by name.';
    throw new SpecsnipError('invalid-option', message);
  }
  const { values } = isFields(given.environment) ? given.environment : given;
  if (Array.isArray(values)) return listedVariables(values);
  return new Map(Object.entries(given).flatMap(([name, value]) => withMembers(name, value)));
}
