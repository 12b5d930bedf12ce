// What the operations of one resource say about it. Each part is read when it is first needed.
import { childPointer } from '../../base/pointer';
import { asFields, asList, type Located } from '../../base/read';
import { exact } from '../../base/spellings';
import { listMedia } from '../body/media';
import { listParameters, type Parameter, toParameter } from '../../openapi/parameters';
import { createScope, type Scope } from '../scope';
import type { Resource, Resources, Slot } from '../../openapi/resources';
import type { Operation } from '../../openapi/types';
import type { RequestOptions } from '../types';
import { answerReaders, exampleLayers, successOf } from './answers';
import { ownSample } from './own-sample';
import { type Layer, layersAt, layersOf, shownByExample, shownBySchema } from './shown';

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

const MOST_PATHS = 8;

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** The operation's own definition of a path parameter, else that of its path. */
function pathParameterAt({ operation, resolver }: Scope, name: string): Located | undefined {
  const inList = (list: unknown, pointer: string): Located | undefined => {
    const all = asList(list);
    for (let index = 0; index < all.length; index++) {
      const at = resolver.follow(all[index], `${pointer}/parameters/${index}`);
      if (at?.node.name === name && at.node.in === 'path') return at;
    }
    return undefined;
  };
  const { definition, pointer, pathItem, pathPointer } = operation;
  return inList(definition.parameters, pointer) ?? inList(pathItem.parameters, pathPointer);
}

export class Facts {
  readonly resource: Resource;
  private readonly model: Resources;
  readonly options: RequestOptions;
  private readonly scopes = new Map<Operation, Scope>();
  private readonly layers: Layer[] = [];
  /** How many operations the layers come from, and what is left of the last one's answer. */
  private answered = 0;
  private unread: (() => Layer[])[] = [];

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
    const operations: Operation[] = [];
    for (const path of paths.slice(0, MOST_PATHS)) {
      for (const each of this.model.operationsAt(path)) if (!each.internal) operations.push(each);
    }
    return operations;
  }

  readonly declarations = once((): Declaration[] => {
    const { resource, model } = this;
    const found: Declaration[] = [];
    for (const operation of this.operationsAt(resource.itemPaths.concat(resource.otherPaths))) {
      for (const slot of model.slotsOf(operation.path)) {
        if (slot.resource !== resource) continue;
        const scope = this.scopeOf(operation);
        const at = pathParameterAt(scope, slot.parameter);
        if (!at) continue;
        // Most operations share one definition, which is read once.
        const same = found.find(({ parameter }) => parameter.node === at.node)?.parameter;
        found.push({
          scope,
          slot,
          parameter: same ?? toParameter(scope, at, slot.parameter, 'path'),
        });
      }
    }
    // What a DELETE shows may be a thing that is only good for deleting.
    const isDelete = ({ scope }: Declaration): number =>
      Number(scope.operation.method === 'DELETE');
    return found.sort((a, b) => isDelete(a) - isDelete(b));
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
    if (sample?.body !== undefined)
      written = layersAt(shownByExample(sample.body, ''), noun, sample.pointer);
    const layers = sample ? [...schema, ...written] : [...written, ...schema];
    return { scope, layers, fields: media.fields ?? [] };
  });

  /** That which makes one, those that read and change one, then the list. */
  private readonly answering = once((): Operation[] => {
    const { creators, itemPaths, collectionPaths } = this.resource;
    const onItem = this.operationsAt(itemPaths).filter(({ method }) => method !== 'DELETE');
    const lists = this.operationsAt(collectionPaths).filter(({ method }) => method === 'GET');
    return [...new Set([...creators.filter(({ internal }) => !internal), ...onItem, ...lists])];
  });

  /** What their answers show. Each part is read only when the earlier ones did not do. */
  *answers(): Generator<Layer> {
    const { layers } = this;
    for (let index = 0; ; index++) {
      while (index === layers.length) if (!this.readOn()) return;
      yield layers[index]!;
    }
  }

  /** False when all is read. */
  private readOn(): boolean {
    if (this.unread.length > 0) {
      this.layers.push(...this.unread[0]!());
      this.unread.shift();
      return true;
    }
    const operation = this.answering()[this.answered];
    if (!operation) return false;
    this.unread = answerReaders(this.scopeOf(operation), this.resource.noun);
    this.answered++;
    return true;
  }

  private readonly links = once((): Located[] => {
    const creator = this.resource.creators.find(({ internal }) => !internal);
    const scope = creator && this.scopeOf(creator);
    const response = scope && successOf(scope);
    return Object.entries(asFields(response?.node.links)).flatMap(
      ([name, link]) =>
        scope!.resolver.follow(link, childPointer(`${response!.pointer}/links`, name)) ?? [],
    );
  });

  /** What the links of the create's answer pass to a parameter: a value, or `$response.body#/id`. */
  linked({ scope, parameter }: Declaration): { value: unknown; pointer: string } | undefined {
    for (const link of this.links()) {
      const { operationId = scope.operation.operationId, parameters } = link.node;
      const passed = exact(asFields(parameters));
      const value = passed[`path.${parameter.name}`] ?? passed[parameter.name];
      if (value != null && operationId === scope.operation.operationId)
        return { value, pointer: link.pointer };
    }
    return undefined;
  }
}
