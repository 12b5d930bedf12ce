import { isContainer } from '../../base/json';
import { asText } from '../../base/read';
import { flatten } from '../choose';
import { listParameters, valueKey } from '../../openapi/parameters';
import type { Scope } from '../scope';
import type { UsedValue } from '../types';
import { OperationSurroundings } from './surroundings';

/** Says of each value that is the key of a resource which one. */
export function withSubjects(scope: Scope, used: readonly UsedValue[]): UsedValue[] {
  if (scope.operation.role !== undefined) return [...used];
  const parameters = listParameters(scope);
  const inBody = new OperationSurroundings(scope, 'body', { name: '' });
  const names = used.map(({ key }) => key.split('.').filter((name) => !/^\d+$/.test(name)));
  return used.map((each, index) => {
    const { key, location, value, pointer } = each;
    if (location === 'server' || isContainer(value) || value === null) return each;
    const parameter = parameters.find((other) => valueKey(other) === key && key !== 'body');
    const type = Number.isInteger(value) ? 'integer' : typeof value;
    const schema = flatten(scope, parameter?.source ?? { schema: { type }, pointer });
    const path = names[index]!.slice(1);
    const name = parameter?.name ?? path.at(-1) ?? '';
    const description = asText(parameter?.node.description);
    const subject =
      location === 'body' && !parameter
        ? inBody.subjectOf({ path, name, siblings: names.map((other) => other.at(-1)!), schema })
        : new OperationSurroundings(scope, location, { name, description }).subjectOf({
            path: [],
            name,
            siblings: [],
            schema,
          });
    return subject === undefined ? each : { ...each, subject };
  });
}
