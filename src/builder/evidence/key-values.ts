// One value for each key of each resource, which all samples of a document share.
import { isContainer, type Json, toJson } from '../../base/json';
import { isTrue, own } from '../../base/read';
import type { Parameter } from '../../openapi/parameters';
import type { Operation } from '../../openapi/types';
import { isCredentialName } from '../../request/credential-names';
import { type Resource, type Resources, resourcesFor } from '../../resources';
import { type Declaration, Facts, once } from '../../resources/facts';
import { KeyFields } from '../../resources/keys';
import { isConstant } from '../../resources/links';
import { ownField, spellingsOf } from '../../resources/names';
import {
  type Layer,
  layersIn,
  memberFor,
  type Shown,
  shownByExample,
} from '../../resources/shapes';
import type { SchemaAt } from '../../schema';
import { type Evidence, fittedValue, hasExample, sampleSchema } from '../../values';
import { flatten, ownExample, placeFor } from '../choose';
import { createScope, type Scope } from '../scope';
import type { RequestOptions } from '../types';
import { inventKey } from './invent-key';
import { ownSample } from './own-sample';

/** One field of one resource, such as a pet's id. */
export interface Subject {
  readonly store: KeyValues;
  readonly facts: Facts;
  readonly field: string;
  /** The parameters that stand for it. */
  readonly declarations: readonly Declaration[];
}

type Source = (subject: Subject) => Iterable<Evidence>;

/** What tools write where the author gave no example. */
const FILLER = /^(?:string|)$/;

function found(value: Json | undefined, from: string): Evidence[] {
  const isPlain = value != null && !isContainer(value) && !FILLER.test(String(value));
  return isPlain ? [{ value, source: 'resource', from }] : [];
}

/** What the layers show for a member, or for one inside it. */
export function* shownIn(
  layers: Iterable<Layer>,
  noun: string,
  [field, ...inner]: readonly string[],
): Generator<Evidence> {
  for (const layer of layers) {
    let shown: Shown | undefined = memberFor(layer, field!, noun)?.[1];
    for (const name of inner) shown = (shown?.item() ?? shown)?.member(name);
    shown = shown?.item() ?? shown;
    if (shown) yield* found(shown.value(), layer.from ?? shown.pointer);
  }
}

const fromCaller: Source = function* ({ store, facts, field, declarations }) {
  const { values, operations } = store.options;
  if (!values && !operations) return;
  const given = declarations.flatMap(({ parameter: { name, location } }) =>
    [`${location}.${name}`, name].map((key) => own(values ?? {}, key)),
  );
  const { operation, layers = [] } = facts.creation() ?? {};
  const scope = operation && store.scopeOf(operation);
  for (const layer of layers) {
    const name = memberFor(layer, field, facts.resource.noun)?.[0];
    if (name !== undefined) given.push(own(scope!.values, ['body', ...layer.path, name].join('.')));
  }
  for (const value of given) if (value != null) yield { value: toJson(value), source: 'caller' };
};

const fromCreation: Source = function* ({ store, facts, field }) {
  const { noun } = facts.resource;
  const { operation, fields = [] } = facts.creation() ?? {};
  const scope = operation && store.scopeOf(operation);
  for (const parameter of fields.filter(({ name }) => ownField(name, noun) === field)) {
    yield* statedFor(scope!, parameter, 'body');
  }
  for (const layer of store.about(facts.resource).created()) {
    const [name, member] = memberFor(layer, field, noun) ?? [];
    if (!member?.schema) {
      yield* found(member?.value(), layer.from ?? member?.pointer ?? '');
    } else if (hasExample(member.schema.flat) && !isTrue(member.schema.flat.keywords.readOnly)) {
      // Sampled at its own place, so that an `x-snippet-value` draws what it draws there.
      const body = placeFor(scope!, member.pointer, { name: '', location: 'body' });
      const place = { ...body, name: name!, inside: [...layer.path, name!] };
      yield* found(sampleSchema(member.schema.schema, place, scope!.sampling), member.pointer);
    }
  }
};

function statedFor(
  scope: Scope,
  { name, source, pointer }: Parameter,
  location: 'path' | 'body',
): Evidence[] {
  const choice = { name, location, example: scope.options.example };
  const example = ownExample(scope, source, choice);
  if (example || !hasExample(flatten(scope, source))) return found(example?.value, pointer);
  return found(
    sampleSchema(source.schema, placeFor(scope, source.pointer, choice), scope.sampling),
    pointer,
  );
}

const fromParameters: Source = function* ({ store, declarations }) {
  for (const { reader, parameter } of declarations)
    yield* statedFor(store.scopeOf(reader.operation), parameter, 'path');
  for (const { reader, parameter } of declarations) {
    const sample = ownSample(store.scopeOf(reader.operation));
    if (sample) yield* found(sample.path.get(parameter.name), sample.pointer);
  }
};

const fromAnswers: Source = function* ({ facts, field }) {
  for (const each of spellingsOf(field)) {
    // Tools write 0 for any number, and no server gives out that id.
    for (const shown of shownIn(facts.answers(), facts.resource.noun, [each]))
      if (shown.value !== 0) yield shown;
  }
};

const fromLinks: Source = function* ({ facts, declarations }) {
  for (const declaration of declarations) {
    const link = facts.linked(declaration);
    if (link && isConstant(link.expression)) yield* found(toJson(link.expression), link.pointer);
  }
};

/** No path creates an `{owner}`, but the repository that follows it in a path may show its owner. */
const fromNextInPath: Source = function* ({ facts: { resource }, declarations: [first], store }) {
  if (!first || resource.collectionPaths.length + resource.itemPaths.length > 0) return;
  const slots = store.resources.slotsOf(first.reader.operation.path);
  const next = slots[slots.indexOf(first.slot) + 1]?.resource;
  if (!next || next.itemPaths.length === 0) return;
  for (const inner of [[], ['login'], ['username'], ['slug'], ['name']]) {
    yield* shownIn(store.about(next).facts.answers(), next.noun, [resource.noun, ...inner]);
  }
};

const SOURCES = [fromCaller, fromCreation, fromParameters, fromAnswers, fromLinks, fromNextInPath];

interface Known {
  readonly facts: Facts;
  readonly fields: KeyFields;
  /** The create's body, with the author's curl sample where it has no example. */
  readonly created: () => readonly Layer[];
  readonly values: Map<string, Evidence | undefined>;
}

/** A resource's facts take kilobytes, and give the same again when they are read anew. */
const MOST_KNOWN = 1000;

export class KeyValues {
  readonly resources: Resources;
  readonly options: RequestOptions;
  private readonly known = new Map<string, Known>();
  private readonly scopes = new Map<Operation, Scope>();

  constructor(resources: Resources, options: RequestOptions) {
    this.resources = resources;
    this.options = options;
  }

  /** Its warnings go nowhere: each operation reports its own. */
  scopeOf(operation: Operation): Scope {
    const { scopes, resources, options } = this;
    if (!scopes.has(operation))
      scopes.set(operation, createScope(resources.doc, operation, options));
    return scopes.get(operation)!;
  }

  about(resource: Resource): Known {
    let known = this.known.get(resource.id);
    if (known) return known;
    if (this.known.size >= MOST_KNOWN) for (const map of [this.known, this.scopes]) map.clear();
    const facts = new Facts(resource, this.resources, this.options.example);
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

  /** `field` is one that `KeyFields` has settled. */
  valueOf(resource: Resource, field: string): Evidence | undefined {
    const { facts, fields, values } = this.about(resource);
    if (!values.has(field)) {
      const declarations = facts
        .declarations()
        .filter((each) => fields.declared().get(each) === field);
      const subject = { store: this, facts, field, declarations };
      values.set(field, statedValue(subject) ?? inventKey(subject));
    }
    return values.get(field);
  }
}

/** The first that the path takes, as an example that breaks its schema could not be used there. */
function statedValue(subject: Subject): Evidence | undefined {
  const [first] = subject.declarations;
  const fits = (value: Json, at: SchemaAt): boolean =>
    fittedValue(value, at, subject.store.scopeOf(first!.reader.operation).sampling) !== undefined;
  const { field, facts } = subject;
  // An answer's key or token is a secret, even in an example.
  const isSecret = isCredentialName(field === '' ? facts.resource.noun : field) && field !== 'key';
  for (const source of SOURCES) {
    if (isSecret && source === fromAnswers) continue;
    try {
      for (const evidence of source(subject)) {
        if (!first || fits(evidence.value, first.parameter.source)) return evidence;
      }
    } catch {
      // The operation that holds the faulty example reports it. The others do without.
    }
  }
  return undefined;
}

const stores = new WeakMap<Resources, KeyValues>();

/** The same for all operations that were listed together and are given the same options. */
export function keyValuesFor({ doc, operation, general }: Scope): KeyValues {
  const resources = resourcesFor(doc, operation);
  if (stores.get(resources)?.options !== general)
    stores.set(resources, new KeyValues(resources, general));
  return stores.get(resources)!;
}
