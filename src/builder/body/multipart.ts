import { BINARY_TYPE, isJsonType, isXmlType, JSON_TYPE } from '../../request/media-type';
import type { Part, PartHeader } from '../../request/model';
import { Variable } from '../../request/operation';
import {
  type FlatSchema,
  isFileSchema,
  itemSchema,
  propertySchema,
  type SchemaAt,
} from '../../schema';
import { childPointer } from '../../base/pointer';
import { asFields, asList, asText } from '../../base/read';
import { flatten } from '../choose';
import { headerValue } from '../headers';
import { typeForFile } from '../../request/file-types';
import { concreteType, isBinaryType } from '../media-types';
import { appears, toArgument } from '../parameter-values';
import { toParameter, type ValueSource } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { styledFields } from '../styles';
import { type Data, isNested, jsonText, plainText } from '../data';
import { inventFileName, isEncodedText, namedFile } from './files';
import { declaredType, type Member } from './form';
import { hasFileProperty, isFileByDescription, isUntypedFile, saysNothing } from './uploads';
import { xmlDocument } from './xml';

function partHeaders(scope: Scope, { encoding }: Member): PartHeader[] | undefined {
  const headers = Object.entries(asFields(encoding.node.headers)).flatMap(([name, written]) => {
    const at = scope.resolver.follow(written, childPointer(`${encoding.pointer}/headers`, name));
    if (!at || /^content-(?:type|disposition|length)$/i.test(name)) return [];
    const header = toParameter(scope, at, name, 'header');
    if (!appears(scope, header)) return [];
    return { name, value: headerValue(toArgument(scope, header, scope.options.example)) };
  });
  return headers.length > 0 ? headers : undefined;
}

/** Since 3.1 a file needs no `format`: a binary type is enough, or a schema that says nothing. */
function meansFile(scope: Scope, member: Member, value: Data, flat: FlatSchema): boolean {
  if (isNested(value) || value instanceof Variable) return false;
  if (member.isFile || isFileSchema(flat)) return true;
  if (isEncodedText(flat) || (flat.type ?? 'string') !== 'string') return false;
  const type = declaredType(member);
  const isUntyped = saysNothing(flat.keywords);
  if (type !== undefined)
    return isBinaryType(type) || (isUntyped && !isJsonType(type) && /\*|,/.test(type));
  if (isFileByDescription(member.name, flat)) return true;
  if (!member.isSampled && value !== '') return isUntyped && /^@.*\.\w+$/.test(String(value));
  return isUntypedFile(scope, member.name, flat);
}

function toPart(scope: Scope, member: Member, value: Data, at: SchemaAt, number = ''): Part {
  const { name } = member;
  const flat = flatten(scope, at);
  const { contentMediaType, description = flatten(scope, member.at).keywords.description } =
    flat.keywords;
  // That is how 3.1 spells `format: binary`, so the file's own type is still the better one.
  const written =
    declaredType(member) ??
    (contentMediaType === BINARY_TYPE ? undefined : asText(contentMediaType));
  const type = written === undefined ? undefined : concreteType(written, () => !isNested(value));
  const headers = partHeaders(scope, member);
  if (meansFile(scope, member, value, flat)) {
    const named = member.isFile ? String(value) : namedFile(value);
    const path = named ?? inventFileName(name + number, type ?? BINARY_TYPE, scope, description);
    // Servers check a part's type, and most clients would send none that fits the file.
    const isOpen = written === undefined || (named !== undefined && /[*,]/.test(written));
    const contentType = (isOpen ? typeForFile(path) : undefined) ?? type;
    return { kind: 'file', name, path, contentType, headers };
  }
  const contentType = type ?? (isNested(value) ? JSON_TYPE : undefined);
  let text = contentType && isJsonType(contentType) ? jsonText(value) : plainText(value);
  if (contentType && isXmlType(contentType) && isNested(value)) {
    text = xmlDocument(scope, value, at, name);
  }
  return { kind: 'field', name, value: text, contentType, headers };
}

function partsOf(scope: Scope, member: Member): Part[] {
  const { name, value, at, style } = member;
  if (value === null) return [];
  const flat = flatten(scope, at);
  const holdsFiles = Array.isArray(value) && isFileSchema(flatten(scope, itemSchema(flat)));
  if (value instanceof Map && declaredType(member) === undefined && hasFileProperty(scope, at)) {
    // JSON cannot hold a file, so each member is a part of its own.
    return [...value].flatMap(([key, item]) => {
      const inner = style?.name === 'form' && style.explode ? key : `${name}[${key}]`;
      return partsOf(scope, { ...member, name: inner, value: item, at: propertySchema(flat, key) });
    });
  }
  if (
    Array.isArray(value) &&
    value[0] instanceof Map &&
    declaredType(member) === undefined &&
    hasFileProperty(scope, itemSchema(flat))
  ) {
    return value.flatMap((item, index) =>
      partsOf(scope, {
        ...member,
        name: `${name}[${index}]`,
        value: item,
        at: itemSchema(flat, index),
        style: undefined,
      }),
    );
  }
  if (style && isNested(value) && !holdsFiles) {
    return styledFields(name, value, style).map((field) => ({ kind: 'field', ...field }));
  }
  // JSON is declared for a list of plain values only when the whole list is meant.
  const isOneValue =
    !Array.isArray(value) ||
    (isJsonType(declaredType(member) ?? '') && !holdsFiles && !value.some(isNested));
  if (isOneValue) return [toPart(scope, member, value, at)];
  return value.map((item, index) => {
    const number = value.length > 1 ? `-${index + 1}` : '';
    return toPart(scope, member, item, itemSchema(flat, index), number);
  });
}

export function multipartParts(scope: Scope, members: readonly Member[]): Part[] {
  return members.flatMap((member) => partsOf(scope, member));
}

/** 3.2's parts by position. They have no names, and every client's helper wants one. */
export function positionalParts(scope: Scope, items: readonly Data[], source: ValueSource): Part[] {
  const flat = flatten(scope, source);
  const { node, pointer } = source.holders[0]!;
  return items.map((value, index) => {
    const own = asList(node.prefixEncoding)[index];
    const encoding = {
      node: asFields(own ?? node.itemEncoding),
      pointer: own ? `${pointer}/prefixEncoding/${index}` : `${pointer}/itemEncoding`,
    };
    const at = itemSchema(flat, index);
    const member = { name: `part${index + 1}`, value, at, encoding };
    return toPart(scope, member, value, at);
  });
}
