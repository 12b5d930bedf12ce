// Each random schema is built around a value that it accepts, so a valid sample always exists.
import fc from 'fast-check';
import { expectValid } from './support';

const NAMES = 'id name email price count start_date url country_code zip tags x'.split(' ');
const FORMATS = 'date date-time time email uri uuid ipv4 ipv6 hostname byte duration'.split(' ');

const slack = fc.nat(5);
/** Any of the keywords, or none. */
const someOf = (keywords: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(keywords, { requiredKeys: [], noNullPrototype: true });
const typed = (type: string) => (keywords: object) => ({ type, ...keywords });

const numbers = fc
  .tuple(fc.integer({ min: -5000, max: 5000 }), fc.constantFrom(1, 3, 50, 0.5, 0.25))
  .chain(([count, step]) =>
    someOf({
      multipleOf: fc.constant(step),
      minimum: slack.map((by) => count * step - by),
      maximum: slack.map((by) => count * step + by),
      exclusiveMinimum: slack.map((by) => count * step - by - 0.125),
      exclusiveMaximum: slack.map((by) => count * step + by + 0.125),
    }).map(typed(Number.isInteger(step) ? 'integer' : 'number')),
  );

const CLASSES = ['[a-z]', '[A-Z0-9]', '\\d', '\\w', '[^a-z]', '(x|Y)', '-', '\\.', '.'];
const runs = fc.array(fc.tuple(fc.constantFrom(...CLASSES), fc.nat(6), fc.nat(2), fc.nat(3)), {
  minLength: 1,
  maxLength: 4,
});
const strings = runs.chain((parts) => {
  const length = parts.reduce((sum, [, count]) => sum + count, 0);
  const source = parts.map(
    ([set, count, fewer, more]) => `${set}{${Math.max(count - fewer, 0)},${count + more}}`,
  );
  return someOf({
    pattern: fc.constant(`^${source.join('')}$`),
    minLength: slack.map((by) => Math.max(length - by, 0)),
    maxLength: slack.map((by) => length + by),
  }).map(typed('string'));
});

const scalars = fc.oneof(
  numbers,
  strings,
  fc.constantFrom(...FORMATS).map((format) => ({ type: 'string', format })),
  fc.constant({ type: 'boolean' }),
  fc.constant({ type: ['null', 'string'] }),
  fc.uniqueArray(fc.oneof(fc.string(), fc.nat()), { minLength: 1 }).map((all) => ({ enum: all })),
);

const { schema } = fc.letrec<{ schema: object }>((tie) => {
  const inner = tie('schema');
  const objects = fc
    .dictionary(fc.constantFrom(...NAMES), inner, { maxKeys: 4, noNullPrototype: true })
    .chain((properties) => {
      const names = Object.keys(properties);
      return someOf({
        required: fc.subarray(names),
        minProperties: fc.nat(names.length),
        additionalProperties: fc.oneof(fc.constant(false), scalars),
      }).map((keywords) => ({ type: 'object', properties, ...keywords }));
    });
  const tagged = (value: object, index: number) => ({
    type: 'object',
    required: ['kind', 'value'],
    properties: { kind: { const: index }, value },
  });
  const branches = fc.array(inner, { minLength: 1, maxLength: 3 });
  return {
    schema: fc.oneof(
      { maxDepth: 3 },
      scalars,
      objects,
      objects,
      fc.record({ items: inner, minItems: fc.nat(3) }).map(typed('array')),
      branches.map((anyOf) => ({ anyOf })),
      branches.map((all) => ({ oneOf: all.map(tagged) })),
      // Each keyword in an allOf member of its own.
      fc.oneof(numbers, strings).map((whole) => ({
        allOf: Object.entries(whole).map(([key, value]) => ({ [key]: value })),
      })),
    ),
  };
});

describe('random satisfiable schemas', () => {
  it('get values that Ajv accepts', () => {
    const property = fc.property(schema, fc.constantFrom(...NAMES), fc.nat(), (inner, name, seed) =>
      expectValid({ type: 'object', required: [name], properties: { [name]: inner } }, {}, [seed]),
    );
    fc.assert(property, { seed: 2026, numRuns: Number(process.env.RUNS ?? 500) });
  });
});
