// A key that no example gives: one value that suits the path, the create and the response alike.
import { asText, isTrue } from '../../base/read';
import { type Found, sampleSchema } from '../../values';
import { allOf, type FlatSchema, type SchemaAt } from '../../schema';
import { PERSON_NOUN } from '../../vocabulary/nouns';
import { flatten } from '../choose';
import { isIdField, nounKey, ownField } from '../../resources/names';
import { type Layer, memberFor } from '../../resources/shapes';
import { placeOf } from '../place';
import type { KeyField } from './key-values';

interface Rule extends SchemaAt {
  readonly flat: FlatSchema;
  readonly description: unknown;
}

function ruleIn(layers: Iterable<Layer>, field: string, noun: string): Rule | undefined {
  for (const layer of layers) {
    const schema = layer.shown.schema && memberFor(layer, field, noun)?.[1].schema;
    if (schema) return { ...schema, description: schema.flat.keywords.description };
  }
  return undefined;
}

/** The name by which the value is invented. It is the same wherever a noun stands. */
function nameFor({ field, facts, declarations }: KeyField, isChosen: boolean): string {
  const { noun } = facts.resource;
  if (isIdField(field)) return `${noun}_${field}`;
  if (/^(?:username|login|handle)$/.test(field))
    return PERSON_NOUN.test(noun) || !isChosen ? 'username' : 'name';
  const written = declarations[0]?.parameter.name;
  return field === '' || (field === 'name' && !isChosen) ? (written ?? (field || noun)) : field;
}

export function inventKey(key: KeyField): Found | undefined {
  const { store, facts, field, declarations } = key;
  const { noun } = facts.resource;
  const creation = facts.creation();
  const operation = declarations[0]?.reader.operation ?? creation?.operation;
  if (!operation) return undefined;
  const scope = store.scopeOf(operation);
  const formField = creation?.fields.find(({ name }) => ownField(name, noun) === field);
  const [inPath, inForm] = [declarations[0]?.parameter, formField].map(
    (each): Rule | undefined =>
      each && {
        ...each.source,
        flat: flatten(scope, each.source),
        description: each.node.description,
      },
  );
  const inBody = inForm ?? ruleIn(creation?.layers ?? [], field, noun);
  const isChosen = inBody !== undefined && !isTrue(inBody.flat.keywords.readOnly);
  // A response's schema often tells what a path calls a string: a number, a UUID.
  const isVague =
    !inPath ||
    (inPath.flat.type === 'string' &&
      (inPath.flat.keywords.format ?? inPath.flat.keywords.pattern) === undefined);
  const inResponse =
    isIdField(field) && isVague ? ruleIn(facts.responses(), field, noun) : undefined;
  const stated = [inPath, inBody, inResponse].filter((each) => each !== undefined);
  const scalars = stated.filter(({ flat }) => flat.type !== 'object' && flat.type !== 'array');
  const type = (
    scalars.find(({ flat }) => flat.type === 'integer' && isIdField(field)) ?? scalars[0]
  )?.flat.type;
  const rules = scalars.filter(({ flat }) => flat.type === type);
  if (rules.length === 0) return undefined;

  const name = nameFor(key, isChosen);
  // Where the author would put the example: with the create, else on the path.
  const home =
    isChosen && !isIdField(field) && rules.includes(inBody) ? inBody : (inPath ?? rules[0]!);
  const choice = { name, location: 'body', inside: [name] } as const;
  const place = {
    ...placeOf(scope, { ...home, holders: [] }, choice),
    seedKeys: [
      isIdField(field) || /^(?:name|slug|key|)$/.test(field) ? `${nounKey(noun)} ${field}` : field,
    ],
    owner: noun,
    description: [...new Set(stated.flatMap((each) => asText(each.description) ?? []))].join('\n'),
    missing: 'fake',
    compact: inPath !== undefined,
    isSegment: inPath !== undefined,
    isKey: true,
  } as const;
  for (const tried of [rules, rules.slice(0, 1)]) {
    let isSound = true;
    const context = { ...scope.sampling, warn: () => (isSound = false) };
    const { value, whole } = sampleSchema(allOf(tried, home.pointer), place, context);
    const source = whole?.source === 'example' ? 'resource' : (whole?.source ?? 'invented');
    if (isSound) return { value, source, from: home.flat.pointer };
  }
  return undefined;
}
