import type { SchemaAt } from '../schema';
import { isSwagger2 } from './document';
import { childPointer } from '../base/pointer';
import {
  asFields,
  asFlag,
  asText,
  type Fields,
  isFields,
  isTrue,
  type Located,
} from '../base/read';
import type { Warn } from '../base/diagnostics';
import type { Resolver } from './resolver';
import type { Document, Operation, ValueLocation } from './types';

/** An operation, with what it takes to read it. */
export interface OperationReader {
  readonly doc: Document;
  readonly operation: Operation;
  readonly resolver: Resolver;
  readonly warn: Warn;
  /** Leaves out the examples that are marked as internal. */
  readonly hidesMarked?: boolean;
}

/** How a value is spelled: 3.x's `style` and `explode`, or 2.0's `collectionFormat`. */
export interface Style {
  readonly name: string;
  readonly explode: boolean;
  /** Stands between the items of a value that is not exploded. */
  readonly delimiter: string;
  readonly allowReserved: boolean;
}

const LOCATIONS = ['path', 'query', 'header', 'cookie', 'querystring', 'body', 'formdata'] as const;
export type ParameterLocation = (typeof LOCATIONS)[number];

/** What a value is read from: the objects that may hold examples, nearest first, and a schema. */
export interface ValueSource extends SchemaAt {
  readonly holders: readonly Located[];
}

/** A parameter of any OpenAPI version. */
export interface Parameter extends Located {
  readonly name: string;
  readonly location: ParameterLocation;
  /** Of two that have the same, the later one counts. */
  readonly identity: string;
  readonly required: boolean;
  readonly source: ValueSource;
  readonly style: Style;
  /** The media type of a `content` parameter. */
  readonly mediaType?: string;
}

const DELIMITERS = new Map([
  ['ssv', ' '],
  ['tsv', '\t'],
  ['pipes', '|'],
  ['spaceDelimited', ' '],
  ['tabDelimited', '\t'],
  ['pipeDelimited', '|'],
]);

/** Reads a parameter or an encoding object. `flat` makes 2.0's `csv` the default. */
export function readStyle(node: Fields, location: ParameterLocation, flat = false): Style {
  const usual = location === 'path' || location === 'header' ? 'simple' : 'form';
  const name = asText(node.style) ?? usual;
  const format = asText(node.collectionFormat) ?? (flat && !node.style ? 'csv' : undefined);
  const explodes = format === undefined ? name === 'form' || name === 'cookie' : format === 'multi';
  return {
    name,
    explode: asFlag(node.explode) ?? explodes,
    delimiter: DELIMITERS.get(format ?? name) ?? ',',
    allowReserved: isTrue(node.allowReserved),
  };
}

export function mediaSource(media: Located, ...outer: Located[]): ValueSource {
  const { node, pointer } = media;
  const holders = [media, ...outer];
  if (node.schema === undefined && node.itemSchema !== undefined) {
    const schema = { type: 'array', items: node.itemSchema };
    return { holders, schema, pointer: `${pointer}/itemSchema` };
  }
  return { holders, schema: node.schema, pointer: `${pointer}/schema` };
}

/** The source of a parameter or a header object, with the media type when it has `content`. */
export function readSource(
  scope: OperationReader,
  at: Located,
): Pick<Parameter, 'source' | 'mediaType'> {
  const { node, pointer } = at;
  if (node.schema != null) {
    return { source: { holders: [at], schema: node.schema, pointer: `${pointer}/schema` } };
  }
  const [mediaType, written] = Object.entries(asFields(node.content))[0] ?? [];
  // Without a schema the parameter is its own, as in 2.0.
  if (mediaType === undefined) return { source: { holders: [at], schema: node, pointer } };
  const media = scope.resolver.follow(written, childPointer(`${pointer}/content`, mediaType));
  const source = mediaSource(media ?? { node: {}, pointer });
  return { source: { ...source, holders: [at, ...source.holders] }, mediaType };
}

function identityOf(name: string, location: ParameterLocation): string {
  if (location === 'body') return location;
  return `${location} ${location === 'header' ? name.toLowerCase() : name}`;
}

export function toParameter(
  scope: OperationReader,
  at: Located,
  name: string,
  location: ParameterLocation,
): Parameter {
  const { node, pointer } = at;
  const { source, mediaType } = readSource(scope, at);
  const required = location === 'path' || isTrue(node.required);
  const style = readStyle(node, location, isSwagger2(scope.doc));
  const identity = identityOf(name, location);
  return { node, pointer, name, location, identity, required, source, style, mediaType };
}

/** A file cannot stand in a URL, though Spring declares an upload as a query parameter. */
function isMisplacedFile({ operation }: OperationReader, node: Fields): boolean {
  const schema = asFields(node.schema);
  if (node.in !== 'query' || asFields(schema.items ?? schema).format !== 'binary') return false;
  return (
    /^(?:POST|PUT|PATCH)$/.test(operation.method) && operation.definition.requestBody === undefined
  );
}

function readParameter(
  scope: OperationReader,
  written: unknown,
  pointer: string,
): Parameter | undefined {
  const at = scope.resolver.follow(written, pointer);
  // The resolver has reported a broken $ref.
  if (!at && isFields(written)) return undefined;
  const place = asText(at?.node.in)?.toLowerCase();
  const location = LOCATIONS.find((each) => each === place);
  const name = asText(at?.node.name) || (location === 'body' ? 'body' : '');
  if (at && location && name)
    return toParameter(scope, at, name, isMisplacedFile(scope, at.node) ? 'formdata' : location);
  const fault = !at ? 'is not an object' : name ? 'has no valid "in"' : 'has no name';
  const message = `${name ? `The parameter "${name}"` : 'A parameter'} ${fault}, so it was left out.`;
  scope.warn({ code: 'invalid-parameter', message, pointer: at?.pointer ?? pointer });
  return undefined;
}

/** Those of the path item, each replaced in place by the operation's own of that name. */
export function listParameters(scope: OperationReader): Parameter[] {
  const { pathItem, pathPointer, definition, pointer } = scope.operation;
  const found = new Map<string, Parameter>();
  const add = (written: unknown, at: string): void => {
    const parameter = readParameter(scope, written, at);
    if (parameter) found.set(parameter.identity, parameter);
  };
  const addAll = (list: unknown, at: string): void => {
    if (Array.isArray(list)) list.forEach((written, index) => add(written, `${at}/${index}`));
    else if (list != null && Object.keys(list).length > 0) add(list, at);
  };
  addAll(pathItem.parameters, `${pathPointer}/parameters`);
  addAll(definition.parameters, `${pointer}/parameters`);
  return [...found.values()];
}

export function valueLocation({ location }: Parameter): ValueLocation {
  if (location === 'querystring') return 'query';
  return location === 'formdata' ? 'body' : location;
}

/** Its key in `values`, `omit`, `files` and `fromEnv`. */
export function valueKey(parameter: Parameter): string {
  return parameter.location === 'body' ? 'body' : `${valueLocation(parameter)}.${parameter.name}`;
}
