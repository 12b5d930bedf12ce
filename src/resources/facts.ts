// What the operations of one resource say about it. Each part is read when it is first needed.
import { once } from '../base/once';
import { asFields } from '../base/read';
import {
  listParameters,
  type OperationReader,
  type Parameter,
  toParameter,
} from '../openapi/parameters';
import type { Operation } from '../openapi/types';
import { responseContent, bodyOf, readerOf } from './contents';
import { type LinkedValue, linkedValues, mayLeadTo, namesKey } from './links';
import { keyName } from './names';
import { picksRecord } from './procedures';
import type { Resources } from './resources';
import { type Layer, layersIn } from './shapes';
import type { Resource, Slot } from './types';

/** A parameter that picks the resource, as one operation declares it. */
export interface Declaration {
  readonly reader: OperationReader;
  readonly slot: Slot;
  /** A property of a procedure's body is given as a parameter too. */
  readonly parameter: Parameter;
}

/** The body that creates the resource. */
export interface Creation {
  readonly operation: Operation;
  readonly layers: readonly Layer[];
  /** 2.0's form parameters, which stand in for a schema. */
  readonly fields: readonly Parameter[];
}

const MOST_PATHS = 8;

export class Facts {
  readonly resource: Resource;
  private readonly resources: Resources;
  /** The name of the example to prefer. */
  private readonly example: string | undefined;

  constructor(resource: Resource, resources: Resources, example?: string) {
    this.resource = resource;
    this.resources = resources;
    this.example = example;
  }

  private reader(operation: Operation): OperationReader {
    return readerOf(this.resources.doc, operation);
  }

  /** What is hidden from readers gives no example to what is not. */
  private operationsAt(paths: readonly string[]): Operation[] {
    return paths
      .slice(0, MOST_PATHS)
      .flatMap((path) => this.resources.operationsAt(path).filter(({ internal }) => !internal));
  }

  private readonly creators = once((): Operation[] =>
    this.resource.creators
      .map((name) => this.resources.operation(name)!)
      .filter(({ internal }) => !internal),
  );

  private declaredBy(operation: Operation): Declaration[] {
    const { resource, resources } = this;
    const reader = this.reader(operation);
    const parameters = listParameters(reader);
    const role = resource.isRpc && resources.roleOf(operation);
    if (role && !role.slot) {
      const members = layersIn(bodyOf(reader), resource.noun).flatMap(({ shown }) =>
        shown.names().flatMap((name) => {
          const at = picksRecord(role, name) && shown.member(name)!.schema;
          return at ? toParameter(reader, { ...at, node: asFields(at.schema) }, name, 'body') : [];
        }),
      );
      const parameter = [...parameters, ...members].find(({ name }) => picksRecord(role, name));
      if (!parameter) return [];
      const slot = { parameter: parameter.name, resource, field: keyName(parameter.name).field };
      return [{ reader, slot, parameter }];
    }
    return resources.slotsOf(operation.path).flatMap((slot) => {
      const parameter =
        slot.resource.id === resource.id &&
        parameters.find(({ name, location }) => name === slot.parameter && location === 'path');
      return parameter ? { reader, slot, parameter } : [];
    });
  }

  /** Those of a DELETE come last: its example may be a record that is only good for deleting. */
  readonly declarations = once((): Declaration[] => {
    const { itemPaths, otherPaths } = this.resource;
    return this.operationsAt([...itemPaths, ...otherPaths])
      .sort((a, b) => Number(a.method === 'DELETE') - Number(b.method === 'DELETE'))
      .flatMap((operation) => this.declaredBy(operation));
  });

  readonly creation = once((): Creation | undefined => {
    const [operation] = this.creators();
    if (!operation) return undefined;
    const reader = this.reader(operation);
    const layers = layersIn(bodyOf(reader, this.example), this.resource.noun);
    const parameters = layers.length > 0 ? [] : listParameters(reader);
    return { operation, layers, fields: parameters.filter((each) => each.location === 'formdata') };
  });

  /** The responses of the create, of the operations that read and change one, then of the list. */
  private readonly responseLayers = once((): (() => Layer[])[] => {
    const { itemPaths, collectionPaths, noun } = this.resource;
    const onItem = this.operationsAt(itemPaths).filter(({ method }) => method !== 'DELETE');
    const lists = this.operationsAt(collectionPaths).filter(({ method }) => method === 'GET');
    return [...new Set([...this.creators(), ...onItem, ...lists])].map((operation) =>
      once(() => layersIn(responseContent(this.reader(operation), this.example), noun)),
    );
  });

  /** Each response is read only when the earlier ones did not do. */
  *responses(): Generator<Layer> {
    for (const read of this.responseLayers()) yield* read();
  }

  private readonly links = once((): LinkedValue[] =>
    this.creators().flatMap((operation) => linkedValues(this.reader(operation))),
  );

  /** What the links of a create's response pass to a parameter: a value, or `$response.body#/id`. */
  linked({ reader, parameter: { location, name } }: Declaration): LinkedValue | undefined {
    return this.links().find(
      (link) => mayLeadTo(link, reader.operation) && namesKey(link.name, `${location}.${name}`),
    );
  }
}
