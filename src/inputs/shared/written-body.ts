import { someJson } from '../../base/json';
import { mapJson } from '../../request/map-request';
import { FORM_TYPE, isMultipartType, MULTIPART_TYPE } from '../../request/media-type';
import type { Body, JsonBody, Part } from '../../request/model';
import { baseName } from '../../request/multipart';
import { displayText } from '../../request/text';
import { bodyFromText } from './body-text';
import type { Markers } from './markers';
import { findBoundary, readParts } from './multipart-text';
import { type AddCaveat, type WrittenBody, type WrittenPart } from './written';

export interface Restoring {
  readonly markers: Markers;
  readonly addCaveat: AddCaveat;
  /** A signature vouches for the body, which then keeps every byte. */
  readonly isSigned: boolean;
}

/** For a place where no snippet can read a variable. */
export function fixedText(text: string, place: string, { markers, addCaveat }: Restoring): string {
  if (!markers.isIn(text)) return text;
  const shown = markers.display(text);
  addCaveat(`A variable cannot stand in ${place}, so ${JSON.stringify(shown)} is taken as it is.`);
  return shown;
}

function restoreJson(body: JsonBody, markers: Markers): JsonBody {
  return mapJson(body, (value) => {
    const text = typeof value === 'string' && markers.toText(value);
    return typeof text === 'object' ? { text } : { value: text || value };
  });
}

function restorePart(part: WrittenPart, restoring: Restoring): Part {
  const { markers, addCaveat } = restoring;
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
    const value = markers.toValue(part.value ?? '');
    if (fileName && typeof value === 'string') {
      return { kind: 'file', ...common, path: fileName, content: value };
    }
    if (fileName) addCaveat(`The part ${label} is sent without its file name.`);
    return { kind: 'field', ...common, value };
  }
  const path = fixedText(part.path, "a file's name", restoring);
  if (fileName !== undefined && fileName !== baseName(path)) {
    addCaveat(`The part ${label} is sent under the name of its file, ${baseName(path)}.`);
  }
  return { kind: 'file', ...common, path };
}

/** The parts of a text in which a file's content may be a marker. */
function markedParts(text: string, mediaType: string, markers: Markers): WrittenPart[] | undefined {
  const boundary = findBoundary(mediaType, text);
  const parts = boundary === undefined ? undefined : readParts(text, boundary);
  if (!parts || markers.filesIn(text).length === 0) return undefined;
  return parts.map((part) => {
    const value = part.kind === 'field' ? displayText(part.value) : part.content;
    const fileName = part.kind === 'file' ? part.path : undefined;
    const path = value === undefined ? fileName : markers.wholeFile(value);
    return { ...part, value, path, fileName };
  });
}

function fromText(text: string, mediaType: string, isExact: boolean, restoring: Restoring): Body {
  const { markers } = restoring;
  if (!markers.isIn(text)) return bodyFromText(text, mediaType, isExact);
  const path = markers.wholeFile(text);
  if (path !== undefined) return { kind: 'file', mediaType, path };
  const parts = isMultipartType(mediaType) && markedParts(text, mediaType, markers);
  if (parts) return restoreBody({ parts }, mediaType, restoring);
  const body = isMultipartType(mediaType) ? undefined : bodyFromText(text, mediaType, isExact);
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
  const restored = fromText(body.text, mediaType, body.isExact || restoring.isSigned, restoring);
  if (restored.kind !== 'file' && restored.kind !== 'multipart') {
    for (const path of restoring.markers.filesIn(body.text)) {
      restoring.addCaveat(`A file cannot be read into a larger text, so <${path}> stands for it.`);
    }
  }
  return restored;
}
