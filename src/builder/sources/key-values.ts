// One value for each key of each resource, which all samples of a document share.
import { toJson } from '../../base/json';
import { once } from '../../base/once';
import { isTrue, own } from '../../base/read';
import type { ValueSource } from '../../openapi/parameters';
import type { Operation } from '../../openapi/types';
import { isCredentialName } from '../../request/credential-names';
import type { Key, Resource, Resources } from '../../resources';
import { type Declaration, Facts } from '../../resources/facts';
import { KeyFields } from '../../resources/keys';
import { isConstant } from '../../resources/links';
import { ownField, spellingsOf } from '../../resources/names';
import { type Layer, layersIn, memberFor, shownByExample } from '../../resources/shapes';
import { flattenSchema } from '../../schema';
import { accepts } from '../../schema/branches';
import { conformValue, type Found, statedValue } from '../../values';
import type { BuildContext } from '../context';
import { type Choice, placeOf } from '../place';
import { createScope, type Scope } from '../scope';
import { inventKey } from './invent-key';
import { ownSample } from './own-sample';
import { asExample, shownIn } from './shown';

/** One field of one resource, such as a pet's id. */
export interface KeyField {
  readonly store: KeyValues;
  readonly facts: Facts;
  readonly field: string;
  /** The parameters that stand for it. */
  readonly declarations: readonly Declaration[];
}

function statedAt(scope: Scope, source: ValueSource, choice: Choice, pointer: string): Found[] {
  const place = placeOf(scope, source, { ...choice, example: scope.options.example });
  const found = statedValue(source, place, scope.sampling);
  return asExample(found?.value, found?.from ?? pointer);
}

/** A value that the caller gives to one operation's path is meant for that operation alone. */
function* inOptions({ store, facts, field, declarations }: KeyField): Generator<Found> {
  const { values, operations } = store.context.options;
  if (!values && !operations) return;
  const given = declarations.flatMap(({ parameter: { name, location } }) =>
    [`${location}.${name}`, name].map((key) => own(values ?? {}, key)),
  );
  const { operation, layers = [] } = facts.creation() ?? {};
  for (const layer of layers) {
    const name = memberFor(layer, field, facts.resource.noun)?.[0];
    if (name)
      given.push(own(store.scopeOf(operation!).values, ['body', ...layer.path, name].join('.')));
  }
  for (const value of given) if (value != null) yield { value: toJson(value), source: 'caller' };
}

function* inCreate({ store, facts, field }: KeyField): Generator<Found> {
  const { noun } = facts.resource;
  const { operation, fields = [] } = facts.creation() ?? {};
  if (!operation) return;
  const scope = store.scopeOf(operation);
  for (const { name, source, pointer } of fields)
    if (ownField(name, noun) === field)
      yield* statedAt(scope, source, { name, location: 'body' }, pointer);
  for (const layer of store.about(facts.resource).created()) {
    const [name = '', member] = memberFor(layer, field, noun) ?? [];
    if (!member?.schema) {
      yield* asExample(member?.value(), layer.from ?? member?.pointer ?? '');
    } else if (!isTrue(member.schema.flat.keywords.readOnly)) {
      // At its own place, so that an `x-snippet-value` draws what it draws in the create's sample.
      const choice = { name, location: 'body', inside: [...layer.path, name] } as const;
      yield* statedAt(scope, { ...member.schema, holders: [] }, choice, member.pointer);
    }
  }
}

/** No path creates an `{owner}`, but the repository that follows it in a path may show its owner. */
function* inNextResource({
  facts: { resource },
  declarations: [first],
  store,
}: KeyField): Generator<Found> {
  if (!first || resource.collectionPaths.length + resource.itemPaths.length > 0) return;
  const slots = store.resources.slotsOf(first.reader.operation.path);
  const next = slots[slots.indexOf(first.slot) + 1]?.resource;
  if (!next || next.itemPaths.length === 0) return;
  for (const inner of [[], ['login'], ['username'], ['slug'], ['name']]) {
    yield* shownIn(store.about(next).facts.responses(), next.noun, [resource.noun, ...inner]);
  }
}

/** What is stated at each place where the key stands, the most reliable place first. */
function* statedValues(key: KeyField): Generator<Found> {
  const { store, facts, field, declarations } = key;
  const { noun } = facts.resource;
  yield* inOptions(key);
  yield* inCreate(key);
  const read = new Set<unknown>();
  for (const { reader, parameter } of declarations) {
    const { name, source, pointer, node } = parameter;
    const scope = store.scopeOf(reader.operation);
    // Most operations share one definition.
    if (!read.has(node) || ownSample(scope))
      yield* statedAt(scope, source, { name, location: 'path' }, pointer);
    read.add(node);
  }
  // A response's key or token is a secret, even in an example.
  const isSecret = isCredentialName(field || noun) && field !== 'key';
  for (const spelling of isSecret ? [] : spellingsOf(field)) {
    // Tools write 0 for any number, and no server gives out that id.
    for (const shown of shownIn(facts.responses(), noun, [spelling]))
      if (shown.value !== 0) yield shown;
  }
  for (const declaration of declarations) {
    const link = facts.linked(declaration);
    if (link && isConstant(link.expression))
      yield* asExample(toJson(link.expression), link.pointer);
  }
  yield* inNextResource(key);
}

/** The first that the path takes, as an example that breaks its schema could not be used there. */
function firstStated(key: KeyField): Found | undefined {
  const [first] = key.declarations;
  try {
    for (const found of statedValues(key)) {
      if (!first) return found;
      const [{ sampling }, at] = [
        key.store.scopeOf(first.reader.operation),
        first.parameter.source,
      ];
      const value =
        flattenSchema(at.schema, at.pointer, sampling).type === 'array'
          ? [found.value]
          : found.value;
      if (accepts(conformValue(value, at, sampling), at, sampling)) return found;
    }
  } catch {
    // The operation that holds the faulty example reports it. The others do without.
  }
  return undefined;
}

interface Known {
  readonly facts: Facts;
  readonly fields: KeyFields;
  /** The create's body, with the author's curl sample where it has no example. */
  readonly created: () => readonly Layer[];
  readonly values: Map<string, Found | undefined>;
}

/** A resource's facts take kilobytes, and give the same again when they are read anew. */
const MOST_KNOWN = 1000;

export class KeyValues {
  readonly context: BuildContext;
  private readonly known = new Map<string, Known>();
  private readonly scopes = new Map<Operation, Scope>();

  constructor(context: BuildContext) {
    this.context = context;
  }

  get resources(): Resources {
    return this.context.resources;
  }

  /** Its warnings go nowhere, since each operation reports its own. Nothing hidden is read. */
  scopeOf(operation: Operation): Scope {
    const { scopes, context } = this;
    if (!scopes.has(operation))
      scopes.set(operation, createScope(context, operation, { audience: 'published' }));
    return scopes.get(operation)!;
  }

  about(resource: Resource): Known {
    let known = this.known.get(resource.id);
    if (known) return known;
    if (this.known.size >= MOST_KNOWN) for (const map of [this.known, this.scopes]) map.clear();
    const facts = new Facts(resource, this.resources, this.context.options.example);
    const created = once((): readonly Layer[] => {
      const { operation, layers = [] } = facts.creation() ?? {};
      const isWritten = layers.some(({ from }) => from !== undefined);
      const sample = operation && !isWritten ? ownSample(this.scopeOf(operation)) : undefined;
      const written = sample ? [shownByExample(sample.body, sample.pointer)] : [];
      return [...layers, ...layersIn(written, resource.noun)];
    });
    known = { facts, fields: new KeyFields(facts), created, values: new Map() };
    this.known.set(resource.id, known);
    return known;
  }

  /** Whether some path picks records by the field. */
  isKey({ resource, field }: Key): boolean {
    return this.about(resource).fields.keys().has(field);
  }

  /** `field` is one that `KeyFields` has settled. */
  valueOf({ resource, field }: Key): Found | undefined {
    const { facts, fields, values } = this.about(resource);
    if (!values.has(field)) {
      const declarations = facts
        .declarations()
        .filter((each) => fields.declared().get(each) === field);
      const key = { store: this, facts, field, declarations };
      values.set(field, firstStated(key) ?? inventKey(key));
    }
    return values.get(field);
  }
}
