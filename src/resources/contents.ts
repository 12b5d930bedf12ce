// An operation's body and its documented success, as far as they show a record.
import { asFields, type Located } from '../base/read';
import { exact } from '../base/spellings';
import { mediaIn, plainExample, preferredExample } from '../openapi/examples';
import { isMarkedHidden } from '../openapi/hidden/marks';
import { SUCCESS_STATUS } from '../openapi/operations';
import {
  listParameters,
  mediaSource,
  type OperationReader,
  type ValueSource,
} from '../openapi/parameters';
import { Resolver } from '../openapi/resolver';
import type { Document, Operation } from '../openapi/types';
import { shownBySchema, shownByWhole, type Shown } from './shapes';

/** It warns of nothing, since each operation reports its own faults when its sample is built. */
export function readerOf(doc: Document, operation: Operation): OperationReader {
  return { doc, operation, resolver: new Resolver(doc), warn: () => {}, hidesMarked: true };
}

/** One that is marked internal does not count, since its examples would reach the samples. */
export function successResponse({ operation, resolver }: OperationReader): Located | undefined {
  const responses = asFields(operation.definition.responses);
  const statuses = Object.keys(responses);
  for (const status of statuses) {
    const isSuccess =
      SUCCESS_STATUS.test(status) || (status === 'default' && statuses.length === 1);
    if (!isSuccess) continue;
    const response = resolver.follow(responses[status], `${operation.pointer}/responses/${status}`);
    if (!response || !isMarkedHidden(response.node)) return response;
  }
  return undefined;
}

export function documentsHeader(response: Located | undefined, name: string): boolean {
  return Object.keys(asFields(response?.node.headers)).some((each) => each.toLowerCase() === name);
}

/** Its JSON, else its first media type. In 2.0 the holder has the schema itself. */
function contentOf(reader: OperationReader, holder: Located): ValueSource | undefined {
  const content = asFields(holder.node.content);
  const types = Object.keys(content).filter((type) => !isMarkedHidden(asFields(content[type])));
  const type = types.find((each) => each.includes('json')) ?? types[0];
  if (type === undefined) return mediaSource(holder);
  const media = mediaIn(reader.resolver, holder, type);
  return media && mediaSource(media, holder);
}

function exampleOf(
  reader: OperationReader,
  source: ValueSource,
  example: string | undefined,
): Shown | undefined {
  const wish = { example, mediaType: 'application/json' };
  const given = preferredExample(reader, source, wish) ?? plainExample(reader, source, wish);
  if (!given) return undefined;
  const { data, serialized, holder } = given;
  const key = holder.node.example === undefined ? 'examples' : 'example';
  return shownByWhole(data ?? serialized, `${holder.pointer}/${key}`);
}

/** How the document shows a body or a response: by its example, then by its schema. */
export type Content = readonly Shown[];

/** `example` names the one to prefer. */
export function bodyOf(reader: OperationReader, example?: string): Content {
  const { definition, pointer } = reader.operation;
  const body = reader.resolver.follow(definition.requestBody, `${pointer}/requestBody`);
  const source = body
    ? contentOf(reader, body)
    : listParameters(reader).find(({ location }) => location === 'body')?.source;
  if (!source) return [];
  const written = exampleOf(reader, source, example);
  return [...(written ? [written] : []), shownBySchema(source, reader.resolver)];
}

export function responseContent(reader: OperationReader, example?: string): Content {
  const response = successResponse(reader);
  const source = response && contentOf(reader, response);
  if (!source) return [];
  // 2.0 has the examples by media type.
  const [old] = response.node.content ? [] : Object.values(exact(asFields(response.node.examples)));
  const written =
    old === undefined
      ? exampleOf(reader, source, example)
      : shownByWhole(old, `${response.pointer}/examples`);
  return [...(written ? [written] : []), shownBySchema(source, reader.resolver)];
}
