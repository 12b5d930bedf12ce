// 2.0's form parameters are chosen as the properties of an object would be.
import { asFields } from '../../base/read';
import { sampleSchema } from '../../values';
import { hasExample } from '../choose';
import { plainExample } from '../../openapi/examples';
import type { Parameter } from '../../openapi/parameters';
import { placeOf } from '../place';
import type { Scope } from '../scope';

/** The names of those that appear. `shown` are there in any case. */
export function chosenFields(
  scope: Scope,
  fields: readonly Parameter[],
  shown: readonly Parameter[],
): Set<string> {
  const properties = fields.map(({ name, node, source }) => {
    const example = hasExample(scope, source) ? plainExample(scope, source, {})?.data : undefined;
    return [
      name,
      { ...node, ...asFields(node.schema), ...(example !== undefined && { example }) },
    ] as const;
  });
  const schema = {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: shown.map(({ name }) => name),
  };
  const source = { schema, pointer: scope.operation.pointer, holders: [] };
  const place = placeOf(scope, source, { name: '', location: 'body', takesFiles: true });
  const { value } = sampleSchema(source, place, { ...scope.sampling, warn: () => {} });
  return new Set(value instanceof Map ? value.keys() : []);
}
