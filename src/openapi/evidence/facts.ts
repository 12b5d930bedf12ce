// What the operations of one resource say about it. Each part is read when it is first needed.
import { childPointer } from '../../base/pointer';
import { asFields, type Located } from '../../base/read';
import { exact } from '../../base/spellings';
import { listMedia } from '../requests/body/media';
import { plainExample, preferredExample } from '../requests/examples';
import {
  listParameters,
  mediaSource,
  type Parameter,
  type ValueSource,
} from '../requests/parameters';
import { createScope, type Scope } from '../requests/scope';
import type { Resource, Resources, Slot } from '../resources';
import type { Operation, RequestOptions } from '../types';
import { ownSample } from './own-sample';
import { type Layer, layersOf, shownByExample, shownBySchema, shownByWhole } from './shown';

/** A path parameter that picks the resource, as one operation declares it. */
export interface Declaration {
  readonly scope: Scope;
  readonly slot: Slot;
  readonly parameter: Parameter;
}

/** The body that makes the resource. */
export interface Creation {
  readonly scope: Scope;
  /** What its sample is made from: its example, the author's curl sample, then its schema. */
  readonly layers: readonly Layer[];
  /** 2.0's form parameters, which stand in for a schema. */
  readonly fields: readonly Parameter[];
}

const SUCCESS = /^2(?:\d\d|xx)$/i;
const MOST_ITEM_PATHS = 6;

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

function successOf({ operation, resolver }: Scope): Located | undefined {
  const responses = asFields(operation.definition.responses);
  const status = Object.keys(responses).find((each) => SUCCESS.test(each)) ?? 'default';
  const isError = status === 'default' && Object.keys(responses).length > 1;
  return isError
    ? undefined
    : resolver.follow(responses[status], `${operation.pointer}/responses/${status}`);
}

function exampleLayers(scope: Scope, source: ValueSource, noun: string): Layer[] {
  const wish = { example: scope.options.example, mediaType: 'application/json' };
  const given = preferredExample(scope, source, wish) ?? plainExample(scope, source, wish);
  if (!given) return [];
  const { data, serialized, holder } = given;
  // Only a whole example has a place that is sure.
  const key = holder.node.example === undefined ? 'examples' : 'example';
  const shown = shownByWhole(data ?? serialized, `${holder.pointer}/${key}`);
  return layersOf(shown, noun).map((layer) => ({ ...layer, from: shown.pointer }));
}

/** What an operation's documented success shows of a thing. */
export function answerLayers(scope: Scope, noun: string): Layer[] {
  const response = successOf(scope);
  if (!response) return [];
  const { node, pointer } = response;
  const content = asFields(node.content);
  const types = Object.keys(content);
  const type = types.find((each) => each.includes('json')) ?? types[0];
  const media =
    type === undefined
      ? response
      : scope.resolver.follow(content[type], childPointer(`${pointer}/content`, type));
  if (!media) return [];
  const source = mediaSource(media);
  const [written] = type === undefined ? Object.values(exact(asFields(node.examples))) : [];
  const examples =
    written === undefined
      ? exampleLayers(scope, source, noun)
      : layersOf(shownByWhole(written, `${pointer}/examples`), noun).map((layer) => ({
          ...layer,
          from: `${pointer}/examples`,
        }));
  return [...examples, ...layersOf(shownBySchema(source, scope.sampling), noun)];
}

export class Facts {
  readonly resource: Resource;
  private readonly model: Resources;
  private readonly options: RequestOptions;
  private readonly scopes = new Map<Operation, Scope>();
  private readonly answered = new Map<Operation, Layer[]>();

  constructor(resource: Resource, model: Resources, options: RequestOptions) {
    this.resource = resource;
    this.model = model;
    this.options = options;
  }

  /** Its warnings go nowhere: each operation reports its own. */
  private scopeOf(operation: Operation): Scope {
    const { scopes, model, options } = this;
    if (!scopes.has(operation)) scopes.set(operation, createScope(model.doc, operation, options));
    return scopes.get(operation)!;
  }

  /** What is hidden from readers gives no example to what is not. */
  private operationsAt(paths: readonly string[]): Operation[] {
    return paths
      .slice(0, MOST_ITEM_PATHS)
      .flatMap((path) => this.model.operationsAt(path))
      .filter(({ internal }) => !internal);
  }

  readonly declarations = once((): Declaration[] => {
    const { resource, model } = this;
    const operations = [resource.itemPaths, resource.otherPaths].flatMap((paths) =>
      this.operationsAt(paths),
    );
    return operations.flatMap((operation) => {
      const scope = this.scopeOf(operation);
      const parameters = listParameters(scope);
      return model.slotsOf(operation.path).flatMap((slot) => {
        if (slot.resource !== resource) return [];
        const parameter = parameters.find(
          ({ name, location }) => name === slot.parameter && location === 'path',
        );
        return parameter ? { scope, slot, parameter } : [];
      });
    });
  });

  readonly creation = once((): Creation | undefined => {
    const { creators, noun } = this.resource;
    const creator = creators.find(({ internal }) => !internal);
    if (!creator) return undefined;
    const scope = this.scopeOf(creator);
    const [media] = listMedia(scope, listParameters(scope));
    if (!media) return { scope, layers: [], fields: [] };
    let written = exampleLayers(scope, media.source, noun);
    const schema = layersOf(shownBySchema(media.source, scope.sampling), noun);
    const sample = written.length > 0 ? undefined : ownSample(scope);
    if (sample?.body !== undefined) {
      const layers = layersOf(shownByExample(sample.body, ''), noun);
      written = layers.map((layer) => ({ ...layer, from: sample.pointer }));
    }
    const layers = sample ? [...schema, ...written] : [...written, ...schema];
    return { scope, layers, fields: media.fields ?? [] };
  });

  /** The answer that makes one, those that read and change one, then the list. */
  *answers(): Generator<Layer> {
    const { creators, itemPaths, collectionPaths, noun } = this.resource;
    const onItem = this.operationsAt(itemPaths).filter(({ method }) => method !== 'DELETE');
    const lists = this.operationsAt(collectionPaths).filter(({ method }) => method === 'GET');
    for (const operation of new Set([...creators, ...onItem, ...lists])) {
      if (operation.internal) continue;
      if (!this.answered.has(operation)) {
        this.answered.set(operation, answerLayers(this.scopeOf(operation), noun));
      }
      yield* this.answered.get(operation)!;
    }
  }

  /** What the links of the create's answer pass to a parameter: a value, or `$response.body#/id`. */
  linked({ scope, parameter }: Declaration): { value: unknown; pointer: string } | undefined {
    const maker = this.creation()?.scope;
    const response = maker && successOf(maker);
    for (const [name, written] of Object.entries(asFields(response?.node.links))) {
      const link = maker!.resolver.follow(
        written,
        childPointer(`${response!.pointer}/links`, name),
      );
      const { operationId = scope.operation.operationId, parameters } = link?.node ?? {};
      const passed = exact(asFields(parameters));
      const value = passed[`path.${parameter.name}`] ?? passed[parameter.name];
      if (value != null && operationId === scope.operation.operationId)
        return { value, pointer: link!.pointer };
    }
    return undefined;
  }
}
