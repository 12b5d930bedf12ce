// A step's `requestBody`: its payload with the replacements, in its media type.
import { isContainer, type Json, jsonString } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { asFields, asList, asText, type Fields, NO_FIELDS } from '../../base/read';
import { exact } from '../../base/spellings';
import { encodeBody, membersBody } from '../../builder/body/encode';
import { findMedia, listMedia, type Media } from '../../builder/body/media';
import { type Data, encodedText, isNested, splitVariables } from '../../builder/data';
import { TABLE_TYPE } from '../../builder/media-types';
import type { Scope } from '../../builder/scope';
import type { Parameter } from '../../openapi/parameters';
import {
  isFormType,
  isJsonType,
  isMultipartType,
  isXmlType,
  JSON_TYPE,
} from '../../request/media-type';
import type { Body } from '../../request/model';
import { Variable } from '../../request/operation';
import { escaped } from '../../request/text';
import { percentEncode } from '../../request/url';
import {
  embedded,
  filledTemplate,
  isExpression,
  type Reader,
  readValue,
  selectorKeys,
  splitTemplate,
  type Value,
} from './expressions';
import { refuse } from './refusal';

export type Replacement = readonly [keys: readonly string[], value: Value];

// From the private use area, so that no payload holds them.
const [OPEN, CLOSE] = ['\ue000\ue001', '\ue002'];
const HOLE = new RegExp(`${OPEN}(\\d+)${CLOSE}`);

function withHoles(pieces: readonly string[]): string {
  return pieces.map((piece, index) => (index % 2 ? `${OPEN}${index}${CLOSE}` : piece)).join('');
}

/** A template of JSON text as data. An expression outside a string stands for a whole value. */
function jsonTemplate(template: string, reader: Reader): Value {
  const pieces = splitTemplate(template);
  const quoted = withHoles(pieces).replace(
    new RegExp(`"(?:[^"\\\\]|\\\\.)*"|${HOLE.source}`, 'g'),
    (token) => (token[0] === '"' ? token : jsonString(CLOSE + token)),
  );
  const fill = (json: Json): Data => {
    if (Array.isArray(json)) return json.map(fill);
    if (isContainer(json)) {
      if ([...json.keys()].some((key) => HOLE.test(key)))
        refuse('an expression stands in a name of its payload.');
      return new Map([...json].map(([key, item]) => [key, fill(item)]));
    }
    if (typeof json !== 'string') return json;
    const parts = json.split(HOLE);
    if (parts[0] === CLOSE) return reader.evaluate(pieces[Number(parts[1])]!) ?? null;
    return filledTemplate(parts, (index) => embedded(pieces[Number(index)]!, reader.evaluate));
  };
  const parsed = parseJson(quoted);
  return parsed === undefined ? refuse('its payload is not JSON.') : fill(parsed);
}

function formTemplate(template: string, reader: Reader): Value {
  return filledTemplate(splitTemplate(template.trim()), (each) =>
    encodedText(embedded(each, reader.evaluate), 'query', percentEncode),
  );
}

/** Nothing can be escaped in a CDATA section, so it pauses for an expression. */
function outsideCdata(xml: string): string {
  const holes = new RegExp(HOLE, 'g');
  return xml.replace(/<!\[CDATA\[.*?]]>/gs, (section) => section.replace(holes, ']]>$&<![CDATA['));
}

/** A cell with an expression gets quotes, since its value may hold the delimiter. */
function inQuotedCells(table: string, type: string): string {
  const cells = /csv/i.test(type) ? /(?:"[^"]*")+|[^,\r\n]+/g : /(?:"[^"]*")+|[^\t\r\n]+/g;
  return table.replace(cells, (cell) =>
    HOLE.test(cell) && cell[0] !== '"' ? `"${escaped(cell, 'csv')}"` : cell,
  );
}

/** A template of XML or CSV, in which an expression stands for text. */
function markupTemplate(template: string, type: string, reader: Reader): Value {
  const pieces = splitTemplate(template);
  // An expression that stands alone is the whole document.
  if (pieces.length === 3 && `${pieces[0]}${pieces[2]}`.trim() === '')
    return readValue(template, reader);
  const encoding = isXmlType(type) ? 'xml' : 'csv';
  const marked = withHoles(pieces);
  const safe = encoding === 'xml' ? outsideCdata(marked) : inQuotedCells(marked, type);
  return filledTemplate(safe.split(HOLE), (index) =>
    encodedText(embedded(pieces[Number(index)]!, reader.evaluate), encoding, (plain) =>
      escaped(plain, encoding),
    ),
  );
}

function replaced(data: Value, [[key, ...rest], value]: Replacement): Value {
  if (key === undefined) return value;
  if (data !== undefined && !isNested(data))
    refuse(`a replacement sets "${key}" in a value whose members are not known.`);
  if (Array.isArray(data)) {
    const index = key === '-' ? data.length : Number(key);
    if (!Number.isInteger(index) || index < 0 || index > data.length)
      refuse(`a replacement sets "${key}" in a list that has no such item.`);
    const item = replaced(data[index], [rest, value]);
    return data.toSpliced(index, 1, ...(item === undefined ? [] : [item]));
  }
  const members = new Map(data);
  const member = replaced(members.get(key), [rest, value]);
  if (member === undefined) members.delete(key);
  else members.set(key, member);
  return members;
}

function replacementsOf({ replacements }: Fields, reader: Reader): Replacement[] {
  return asList(replacements).map((each) => {
    const { target, targetSelectorType, value } = exact(asFields(each));
    const text = asText(target) ?? refuse('a replacement has no target.');
    const keys = selectorKeys(
      text,
      targetSelectorType ?? (text[0] === '$' ? 'jsonpath' : 'jsonpointer'),
    );
    if (keys.length === 0 && text !== '' && text !== '$')
      refuse(`the target "${text}" is no JSON pointer.`);
    return [keys, readValue(value, reader)];
  });
}

export function mediaOf(
  scope: Scope,
  parameters: readonly Parameter[],
  wish: string | undefined,
): Media {
  const offered = listMedia(scope, parameters);
  const found =
    wish === undefined
      ? (offered.find(({ type }) => isJsonType(type)) ?? offered[0])
      : findMedia(offered, wish);
  const type = wish ?? found?.type ?? JSON_TYPE;
  const source = { holders: [], schema: undefined, pointer: scope.operation.pointer };
  return { written: type, required: true, source, ...found, type };
}

/** `sample` gives the body to start from when there are only replacements. */
export function payloadOf(
  written: Fields,
  { type }: Media,
  more: readonly Replacement[],
  reader: Reader,
  sample: () => Value,
): Value {
  const { payload } = exact(written);
  const isTemplate = typeof payload === 'string' && !isExpression(payload);
  let data: Value;
  if (isTemplate && isJsonType(type)) data = jsonTemplate(payload, reader);
  else if (isTemplate && isFormType(type)) data = formTemplate(payload, reader);
  else if (isTemplate && (isXmlType(type) || TABLE_TYPE.test(type)))
    data = markupTemplate(payload, type, reader);
  else
    data =
      payload !== undefined ? readValue(payload, reader) : more.length > 0 ? undefined : sample();
  return [...replacementsOf(written, reader), ...more].reduce(replaced, data);
}

export function bodyOf(scope: Scope, media: Media, data: Data, isTemplate: boolean): Body {
  const { type, fields, source } = media;
  if (isJsonType(type)) return { kind: 'json', mediaType: type, ...splitVariables(data) };
  if (data instanceof Variable) {
    if (isMultipartType(type) || (isFormType(type) && !isTemplate))
      refuse('the fields of its payload are not known.');
    return {
      kind: 'text',
      mediaType: type,
      text: isTemplate ? data.text : encodedText(data.text, undefined),
    };
  }
  if (fields && data instanceof Map) {
    const encoding = { node: NO_FIELDS, pointer: source.pointer };
    const at = (name: string): Media['source'] =>
      fields.find((each) => each.name === name)?.source ?? source;
    return membersBody(
      scope,
      media,
      [...data].map(([name, value]) => ({ name, value, at: at(name), encoding })),
    );
  }
  return encodeBody(scope, media, {
    value: data,
    origin: 'caller',
    serialized: typeof data === 'string' ? data : undefined,
  });
}
