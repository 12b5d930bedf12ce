import { isContainer } from '../base/json';
import { asText } from '../base/read';
import { listParameters, valueKey } from '../openapi/parameters';
import { isIdField } from '../resources';
import { flatten } from './choose';
import type { Scope } from './scope';
import { OperationUsage } from './sources/usage';
import type { UsedValue } from './types';
import { withoutPositions } from './value-keys';

/** Says of each value that is the key of a resource which one. */
export function withResourceKeys(scope: Scope, used: readonly UsedValue[]): UsedValue[] {
  if (scope.operation.role !== undefined) return [...used];
  const parameters = listParameters(scope);
  const paths = used.map(({ key }) => withoutPositions(key.split('.')));
  const names = paths.map((path) => path.at(-1)!);
  return used.map((each, index) => {
    const { key, location, value, pointer } = each;
    if (location === 'server' || isContainer(value) || value === null) return each;
    const parameter = parameters.find((other) => valueKey(other) === key && key !== 'body');
    const type = Number.isInteger(value) ? 'integer' : typeof value;
    const choice = {
      name: parameter?.name ?? '',
      location,
      description: asText(parameter?.node.description),
    };
    const found = new OperationUsage(scope, choice).keyAt(
      parameter ? { path: [], siblings: [] } : { path: paths[index]!.slice(1), siblings: names },
      flatten(scope, parameter?.source ?? { schema: { type }, pointer }),
    );
    const isKey = found && (isIdField(found.field) || scope.context.keyValues.isKey(found));
    return isKey ? { ...each, resourceKey: `${found.resource.id} ${found.field}`.trim() } : each;
  });
}
