// 2.0's form parameters are chosen as the properties of an object would be.
import { sampleSchema } from '../../values';
import { hasExample } from '../choose';
import { plainExample } from '../../openapi/examples';
import type { Parameter } from '../../openapi/parameters';
import { placeIn } from '../place';
import type { Scope } from '../scope';
import { ownSample } from './own-sample';

/** The names of those that appear. `shown` are there in any case. */
export function chosenFields(
  scope: Scope,
  fields: readonly Parameter[],
  shown: readonly Parameter[],
): Set<string> {
  const written = ownSample(scope)?.body;
  if (written instanceof Map && (scope.options.properties ?? 'typical') === 'typical') {
    const unmarked = fields.filter(
      ({ name, node }) => node['x-use-in-snippets'] ?? written.has(name),
    );
    return new Set(unmarked.map(({ name }) => name));
  }
  const properties = fields.map(({ name, node, source }) => {
    const example = hasExample(scope, source) ? plainExample(scope, source, {})?.data : undefined;
    return [name, { ...node, ...(example !== undefined && { example }) }] as const;
  });
  const schema = {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: shown.map(({ name }) => name),
  };
  const place = placeIn(scope, scope.operation.pointer, {
    name: '',
    location: 'body',
    file: () => 'file',
  });
  const value = sampleSchema(schema, place, {
    ...scope.sampling,
    warn: () => {},
    onValue: undefined,
  });
  return new Set(value instanceof Map ? value.keys() : []);
}
