import { stripComments } from 'jsonc-parser';
import { asFields, asList, asText, type Fields, isTrue, looseText, own } from '../../base/read';
import { typeForFile } from '../../request/file-types';
import { FORM_TYPE, isJsonType, JSON_TYPE, MULTIPART_TYPE } from '../../request/media-type';
import { graphqlText } from '../shared/graphql';
import type { WrittenPart, WrittenRequest } from '../shared/written';
import { enabledEntries, type Scope } from './scope';

interface Payload extends Pick<WrittenRequest, 'body' | 'impliedType'> {
  /** Postman sends it also when a header names another. */
  readonly forcedType?: string;
}

const LANGUAGE_TYPES: Readonly<Record<string, string>> = {
  json: JSON_TYPE,
  xml: 'application/xml',
  html: 'text/html',
  javascript: 'application/javascript',
};

const UNCHOSEN_FILE = 'file.bin';

/** Postman drops the body of these, unless `disableBodyPruning` is set. */
const PRUNED_METHODS = /^(?:GET|HEAD|COPY|PURGE|UNLOCK)$/;

function rawBody(body: Fields, headerType: string | undefined, { fill }: Scope): Payload {
  const language = asText(asFields(asFields(body.options).raw).language);
  const isJson = language === undefined ? isJsonType(headerType ?? '') : language === 'json';
  const raw = looseText(body.raw);
  if (raw === '') return {};
  const impliedType = own(LANGUAGE_TYPES, language ?? '') ?? 'text/plain';
  return { body: { text: fill(isJson ? stripComments(raw) : raw) }, impliedType };
}

function pathOf(src: unknown, { fill, addCaveat }: Scope): string {
  // On Windows, Postman puts a slash before the drive.
  if (src) return fill(src).replace(/^\/(?=[a-z]:[\\/])/i, '');
  addCaveat(`No file is chosen, so the snippet reads ${UNCHOSEN_FILE}.`);
  return UNCHOSEN_FILE;
}

function partsOf(entry: Fields, scope: Scope): WrittenPart[] {
  const { fill } = scope;
  const common = { name: fill(entry.key), contentType: fill(entry.contentType) || undefined };
  if (entry.type !== 'file') return [{ ...common, value: fill(entry.value) }];
  const sources = asList(entry.src).length > 0 ? asList(entry.src) : [undefined];
  const fileName = asText(entry.fileName);
  return sources.map((src) => {
    const path = pathOf(src, scope);
    return { ...common, path, fileName, contentType: common.contentType ?? typeForFile(path) };
  });
}

export function readBody(
  given: unknown,
  method: string,
  headerType: string | undefined,
  scope: Scope,
): Payload {
  const { fill, behaviour, template, addCaveat } = scope;
  const body = asFields(given);
  const isPruned = PRUNED_METHODS.test(method) && !isTrue(behaviour.disableBodyPruning);
  if (isPruned || isTrue(body.disabled) || !body.mode) return {};
  switch (body.mode) {
    case 'raw':
      return rawBody(body, headerType, scope);
    case 'urlencoded': {
      if (typeof body.urlencoded === 'string') {
        return { body: { text: fill(body.urlencoded) }, forcedType: FORM_TYPE };
      }
      const fields = enabledEntries(body.urlencoded).map(({ key, value }) => ({
        name: fill(key),
        value: fill(value),
      }));
      return fields.length > 0 ? { body: { fields }, forcedType: FORM_TYPE } : {};
    }
    case 'formdata': {
      const parts = enabledEntries(body.formdata).flatMap((entry) => partsOf(entry, scope));
      return parts.length > 0 ? { body: { parts }, forcedType: MULTIPART_TYPE } : {};
    }
    case 'file': {
      const { src = body.file, content } = asFields(body.file);
      if (typeof content === 'string' && content !== '') return { body: { text: content } };
      const path = pathOf(asText(src), scope);
      return { body: { text: template.markers.file(path) }, impliedType: typeForFile(path) };
    }
    case 'graphql': {
      const { query, variables, operationName } = asFields(body.graphql);
      const text = graphqlText(fill(query), fill(variables), fill(operationName));
      return { body: { text }, impliedType: JSON_TYPE };
    }
    default:
      addCaveat(
        `The body mode ${JSON.stringify(looseText(body.mode))} is not known, and was left out.`,
      );
      return {};
  }
}
