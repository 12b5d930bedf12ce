// What the document says about a response that has arrived.
import { childPointer } from '../../base/pointer';
import { asFields, asTexts, type Located } from '../../base/read';
import { isSwagger2 } from '../../openapi/document';
import type { OperationReader } from '../../openapi/parameters';
import { essence, isJsonType, JSON_TYPE } from '../../request/media-type';

export interface DocumentedResponse extends Located {
  /** Its key under `responses`: `200`, `2XX` or `default`. */
  readonly key: string;
  readonly mediaTypes: readonly string[];
  /** Where its JSON is described: a media type's object, or in 2.0 the response itself. */
  readonly json?: Located & { readonly mediaType: string };
}

function mayBeJson(mediaType: string): boolean {
  return isJsonType(mediaType) || /^(?:\*|application)\/\*$/.test(essence(mediaType));
}

/** `default` counts only where no success is documented: elsewhere it describes the errors. */
export function documentedResponse(
  { operation, doc, resolver }: OperationReader,
  status: number,
  contentType = JSON_TYPE,
): DocumentedResponse | undefined {
  const responses = asFields(operation.definition.responses);
  const keys = Object.keys(responses);
  const wanted = [`${status}`, `${Math.floor(status / 100)}XX`];
  if (status >= 400 || !keys.some((key) => key.startsWith('2'))) wanted.push('DEFAULT');
  const [key] = wanted.flatMap((name) => keys.filter((each) => each.toUpperCase() === name));
  const response =
    key && resolver.follow(responses[key], childPointer(`${operation.pointer}/responses`, key));
  if (!response) return undefined;
  const { node, pointer } = response;
  const mediaTypes = isSwagger2(doc)
    ? asTexts(operation.definition.produces ?? doc.produces ?? JSON_TYPE)
    : Object.keys(asFields(node.content));
  const offered = mediaTypes.filter(mayBeJson);
  const mediaType = offered.find((type) => essence(type) === essence(contentType)) ?? offered[0];
  const media =
    mediaType === undefined || isSwagger2(doc)
      ? response
      : resolver.follow(
          asFields(node.content)[mediaType] ?? {},
          childPointer(`${pointer}/content`, mediaType),
        );
  const json = mediaType !== undefined && media ? { ...media, mediaType } : undefined;
  return { node, pointer, key, mediaTypes, json };
}
