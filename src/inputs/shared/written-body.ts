import type { Json } from '../../base/json';
import { someJson } from '../../base/json';
import { childPointer } from '../../base/pointer';
import { FORM_TYPE, isMultipartType, MULTIPART_TYPE } from '../../request/media-type';
import type { Body, JsonBody, Part } from '../../request/model';
import { displayText, type Text } from '../../request/text';
import { bodyFromText } from './body-text';
import type { Markers } from './markers';
import { type Doubt, lastSegment, type WrittenBody, type WrittenPart } from './written';

export interface Restoring {
  readonly markers: Markers;
  readonly doubt: Doubt;
}

/** For a place where no snippet can read a variable. */
export function fixedText(text: string, place: string, { markers, doubt }: Restoring): string {
  if (!markers.isIn(text)) return text;
  const shown = markers.display(text);
  doubt(`A variable cannot stand in ${place}, so ${JSON.stringify(shown)} is taken as it is.`);
  return shown;
}

function restoreJson(body: JsonBody, markers: Markers): JsonBody {
  const variables = new Map<string, Text>();
  const restore = (node: Json, pointer: string): Json => {
    if (Array.isArray(node)) return node.map((item, at) => restore(item, `${pointer}/${at}`));
    if (node instanceof Map) {
      const members = [...node].map(([key, item]): [string, Json] => [
        key,
        restore(item, childPointer(pointer, key)),
      ]);
      return new Map(members);
    }
    if (typeof node !== 'string') return node;
    const text = markers.toText(node);
    if (typeof text !== 'string') variables.set(pointer, text);
    return displayText(text);
  };
  const value = restore(body.value, '');
  return variables.size > 0 ? { ...body, value, variables } : { ...body, value };
}

function restorePart(part: WrittenPart, restoring: Restoring): Part {
  const { markers, doubt } = restoring;
  const common = {
    name: fixedText(part.name, "a part's name", restoring),
    contentType: part.contentType && fixedText(part.contentType, "a part's type", restoring),
    headers: part.headers?.map(({ name, value }) => ({
      name: fixedText(name, "a part's header", restoring),
      value: fixedText(value, "a part's header", restoring),
    })),
  };
  const fileName = part.fileName && markers.display(part.fileName);
  const label = JSON.stringify(common.name);
  if (part.path === undefined) {
    if (fileName) doubt(`The part ${label} is sent without its file name.`);
    return { kind: 'field', ...common, value: markers.toValue(part.value ?? '') };
  }
  const path = fixedText(part.path, "a file's name", restoring);
  if (fileName !== undefined && fileName !== lastSegment(path)) {
    doubt(`The part ${label} is sent under the name of its file, ${lastSegment(path)}.`);
  }
  return { kind: 'file', ...common, path };
}

/** The parts of a text in which each file's content is a marker. */
function partsWithFiles(text: string, mediaType: string, markers: Markers): Part[] | undefined {
  const paths = markers.filesIn(text);
  const body = bodyFromText(markers.withoutFiles(text), mediaType);
  if (body.kind !== 'multipart') return undefined;
  return body.parts.filter(({ kind }) => kind === 'file').length === paths.length
    ? [...body.parts]
    : undefined;
}

function toWrittenParts(parts: readonly Part[], paths: readonly string[]): WrittenPart[] {
  let next = 0;
  return parts.map((part) =>
    part.kind === 'field'
      ? { ...part, value: displayText(part.value) }
      : { ...part, path: paths[next++] ?? part.path, fileName: part.path },
  );
}

function fromText(text: string, mediaType: string, restoring: Restoring): Body {
  const { markers } = restoring;
  if (!markers.isIn(text)) return bodyFromText(text, mediaType);
  const paths = markers.filesIn(text);
  if (paths[0] !== undefined && markers.isWhole(text.trim())) {
    return { kind: 'file', mediaType, path: paths[0] };
  }
  const parts = isMultipartType(mediaType) && partsWithFiles(text, mediaType, markers);
  if (parts) return restoreBody({ parts: toWrittenParts(parts, paths) }, mediaType, restoring);
  const body = isMultipartType(mediaType) ? undefined : bodyFromText(text, mediaType);
  if (body?.kind === 'json' && !someJson(body.value, (_, key = '') => markers.isIn(key))) {
    return restoreJson(body, markers);
  }
  if (body?.kind === 'form' && !body.fields.some(({ name }) => markers.isIn(name))) {
    const fields = body.fields.map(({ name, value }) => ({ name, value: displayText(value) }));
    return restoreBody({ fields }, mediaType, restoring);
  }
  return { kind: 'text', mediaType, text: markers.toText(text) };
}

export function restoreBody(body: WrittenBody, mediaType: string, restoring: Restoring): Body {
  if ('parts' in body) {
    const parts = body.parts.map((part) => restorePart(part, restoring));
    return { kind: 'multipart', mediaType: mediaType || MULTIPART_TYPE, parts };
  }
  if ('fields' in body) {
    const fields = body.fields.map(({ name, value }) => ({
      name: fixedText(name, "a field's name", restoring),
      value: restoring.markers.toValue(value),
    }));
    return { kind: 'form', mediaType: mediaType || FORM_TYPE, fields };
  }
  const restored = fromText(body.text, mediaType, restoring);
  if (restored.kind !== 'file' && restored.kind !== 'multipart') {
    for (const path of restoring.markers.filesIn(body.text)) {
      restoring.doubt(`A file cannot be read into a larger text, so <${path}> stands for it.`);
    }
  }
  return restored;
}
