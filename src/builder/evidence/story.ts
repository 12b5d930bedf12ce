// One value for each key of each resource, which all samples of a document share.
import { isContainer, type Json, toJson } from '../../base/json';
import { asText, isTrue, own } from '../../base/read';
import { isCredentialName } from '../../request/credential-names';
import { type Evidence, fittedValue, hasExample, sampleSchema } from '../../values';
import type { SchemaAt } from '../../schema';
import { flatten, ownExample, placeFor } from '../choose';
import type { Parameter } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { isIdField, type Resource, type Resources, resourcesFor } from '../../openapi/resources';
import type { RequestOptions } from '../types';
import { type Declaration, Facts } from './facts';
import { Fields, memberFor, ownField } from './fields';
import { inventKey } from './invent-key';
import { ownSample } from './own-sample';
import type { Layer, Shown } from './shown';

/** One field of one resource, such as a pet's id. */
export interface Subject {
  readonly story: Story;
  readonly facts: Facts;
  readonly field: string;
  /** The path parameters that stand for it. */
  readonly declarations: readonly Declaration[];
}

type Source = (subject: Subject) => Iterable<Evidence>;

/** What tools write where the author gave no example. */
const FILLER = /^(?:string|)$/;

function found(value: Json | undefined, from: string): Evidence[] {
  const isPlain = value != null && !isContainer(value) && !FILLER.test(String(value));
  return isPlain ? [{ value, source: 'resource', from }] : [];
}

/** An id may be called `uuid` in the path and `id` in the answer. */
export function spellingsOf(field: string): string[] {
  if (isIdField(field)) return [...new Set([field, 'id', 'uuid', 'sid', 'gid', 'uid'])];
  if (field === 'index') return [field, 'number'];
  return field === 'username' ? [field, 'login'] : [field];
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

const fromCaller: Source = function* ({ facts, field, declarations }) {
  const { values, operations } = facts.options;
  if (!values && !operations) return;
  const given = declarations.flatMap(({ parameter: { name } }) =>
    [`path.${name}`, name].map((key) => own(values ?? {}, key)),
  );
  const { scope, layers = [] } = facts.creation() ?? {};
  for (const layer of layers) {
    const name = memberFor(layer, field, facts.resource.noun)?.[0];
    if (name !== undefined) given.push(own(scope!.values, ['body', ...layer.path, name].join('.')));
  }
  for (const value of given) if (value != null) yield { value: toJson(value), source: 'caller' };
};

const fromCreation: Source = function* ({ facts, field }) {
  const { noun } = facts.resource;
  const { scope, layers = [], fields = [] } = facts.creation() ?? {};
  for (const parameter of fields.filter(({ name }) => ownField(name, noun) === field)) {
    yield* statedFor(scope!, parameter, 'body');
  }
  for (const layer of layers) {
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

const fromParameters: Source = function* ({ declarations }) {
  const read = new Set<Parameter>();
  for (const { scope, parameter } of declarations) {
    if (!read.has(parameter)) yield* statedFor(scope, parameter, 'path');
    read.add(parameter);
  }
  for (const { scope, parameter } of declarations) {
    const sample = ownSample(scope);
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
    const isConstant = link && !/^\$|\{\$/.test(asText(link.value) ?? '');
    if (isConstant) yield* found(toJson(link.value), link.pointer);
  }
};

/** No path makes an `{owner}`, but the repository that follows it in a path may show its owner. */
const fromNextInPath: Source = function* ({ facts: { resource }, declarations: [first], story }) {
  if (!first || resource.collectionPaths.length + resource.itemPaths.length > 0) return;
  const slots = story.model.slotsOf(first.scope.operation.path);
  const next = slots[slots.indexOf(first.slot) + 1]?.resource;
  if (!next || next.itemPaths.length === 0) return;
  for (const inner of [[], ['login'], ['username'], ['slug'], ['name']]) {
    yield* shownIn(story.about(next).facts.answers(), next.noun, [resource.noun, ...inner]);
  }
};

const SOURCES = [fromCaller, fromCreation, fromParameters, fromAnswers, fromLinks, fromNextInPath];

interface Known {
  readonly facts: Facts;
  readonly fields: Fields;
  readonly values: Map<string, Evidence | undefined>;
}

/** A resource's facts take kilobytes, and give the same again when they are read anew. */
const MOST_KNOWN = 1000;

export class Story {
  readonly model: Resources;
  readonly options: RequestOptions;
  private readonly known = new Map<Resource, Known>();

  constructor(model: Resources, options: RequestOptions) {
    this.model = model;
    this.options = options;
  }

  about(resource: Resource): Known {
    let known = this.known.get(resource);
    if (!known) {
      if (this.known.size >= MOST_KNOWN) this.known.clear();
      const facts = new Facts(resource, this.model, this.options);
      this.known.set(resource, (known = { facts, fields: new Fields(facts), values: new Map() }));
    }
    return known;
  }

  /** `field` is one that `Fields` has settled. */
  valueOf(resource: Resource, field: string): Evidence | undefined {
    const { facts, fields, values } = this.about(resource);
    if (!values.has(field)) {
      const declarations = facts
        .declarations()
        .filter((each) => fields.declared().get(each) === field);
      const subject = { story: this, facts, field, declarations };
      values.set(field, statedValue(subject) ?? inventKey(subject));
    }
    return values.get(field);
  }
}

/** The first that the path takes, as an example that breaks its schema could not be used there. */
function statedValue(subject: Subject): Evidence | undefined {
  const [first] = subject.declarations;
  const fits = (value: Json, at: SchemaAt): boolean =>
    fittedValue(value, at, first!.scope.sampling) !== undefined;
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

const stories = new WeakMap<Resources, Story>();

/** The same for all operations that were listed together and are given the same options. */
export function storyFor({ doc, operation, general }: Scope): Story {
  const model = resourcesFor(doc, operation);
  if (stories.get(model)?.options !== general) stories.set(model, new Story(model, general));
  return stories.get(model)!;
}
