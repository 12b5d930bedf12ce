import type { Fields } from '../../base/read';
import { FORM_TYPE, isXmlType, MULTIPART_TYPE } from '../../request/media-type';
import type { Part } from '../../request/model';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import type { PreparedRequest } from '../../request/prepare';
import { joinText, type Text, textMatches } from '../../request/text';
import { encodeForm } from '../../request/url';
import { jsonWithVariables } from './json-body';
import type { Variables } from './variables';

export interface PostmanBody {
  readonly body?: Fields;
  /** Empty when Postman's own type is the right one. */
  readonly contentType?: string;
}

function raw(text: string, language: string): Fields {
  return { mode: 'raw', raw: text, options: { raw: { language } } };
}

function formPart(part: Part, variables: Variables): Fields {
  const content =
    part.kind === 'file'
      ? { type: 'file', src: part.path }
      : { type: 'text', value: variables.text(part.value) };
  return { key: part.name, ...content, ...(part.contentType && { contentType: part.contentType }) };
}

function multipart(
  body: MultipartBody,
  variables: Variables,
  cannot: (message: string) => void,
): PostmanBody {
  if (body.mediaType !== MULTIPART_TYPE || body.parts.some(({ headers }) => headers?.length)) {
    const { chunks, contentType } = handMadeMultipart(body);
    if (!chunks.some(isFileChunk)) {
      return { body: raw(variables.text(joinText(chunks as Text[], '')), 'text'), contentType };
    }
    cannot(`Postman uploads files only as ${MULTIPART_TYPE}, and its parts have no headers.`);
  }
  return {
    body: { mode: 'formdata', formdata: body.parts.map((part) => formPart(part, variables)) },
  };
}

export function postmanBody(
  { body }: PreparedRequest,
  variables: Variables,
  cannot: (message: string) => void,
): PostmanBody {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json':
      return { body: raw(jsonWithVariables(body, variables), 'json') };
    case 'text':
      return { body: raw(variables.text(body.text), isXmlType(body.mediaType) ? 'xml' : 'text') };
    case 'file':
      return { body: { mode: 'file', file: { src: body.path } } };
    case 'multipart':
      return multipart(body, variables, cannot);
    case 'form': {
      // Postman would fill in a `{{name}}`, and drops a field without a name.
      if (
        body.fields.some(({ name, value }) => /^$|\{\{/.test(name) || textMatches(value, /\{\{/))
      ) {
        return { body: raw(variables.text(encodeForm(body.fields)), 'text') };
      }
      const urlencoded = body.fields.map(({ name, value }) => ({
        key: name,
        value: variables.text(value),
      }));
      const contentType = body.mediaType === FORM_TYPE ? '' : undefined;
      return { body: { mode: 'urlencoded', urlencoded }, contentType };
    }
  }
}
