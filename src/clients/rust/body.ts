import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { Body, Part } from '../../request/model';
import type { Text } from '../../request/text';
import { jsonText } from '../shared/json';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { hasPlainParts } from '../shared/plain-parts';
import type { Context } from '../types';
import * as rust from './syntax';

export interface RustBody {
  readonly setup?: Layout;
  /** The request builder's method that takes the body. */
  readonly link?: Layout;
  /** The `Content-Type` that this method implies. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

function partLink(part: Part, context: Context): Layout {
  const name = rust.string(part.name);
  const [maker, content, fallible] =
    part.kind === 'file'
      ? ['file', rust.string(part.path), '?']
      : ['text', rust.text(part.value, context), ''];
  if (!part.contentType) return [rust.call(`.${maker}`, name, content), fallible];
  const type = rust.item('reqwest::blocking::multipart::Part', context);
  const made = [`${type}::${maker}(`, content, `)${fallible}`];
  return rust.call('.part', name, [made, `.mime_str(${rust.string(part.contentType)})?`]);
}

function formData({ parts }: MultipartBody, context: Context): RustBody {
  const form = rust.methods(`${rust.item('reqwest::blocking::multipart::Form', context)}::new()`, [
    // By default such a name goes as `name*=`, which few servers read.
    parts.some(({ name }) => /[\t #%/<>?`{}]/.test(name)) && '.percent_encode_noop()',
    ...parts.map((part) => partLink(part, context)),
  ]);
  return { setup: rust.declare('form', form), link: '.multipart(form)' };
}

function rawMultipart(body: MultipartBody, context: Context): RustBody {
  const { chunks, contentType } = handMadeMultipart(body);
  const writes = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? statements(rust.declare('text', rust.lines(chunk, context)), 'body.extend(text.bytes());')
      : `body.extend(${rust.readFile(chunk.path, context)});`,
  );
  const setup = statements('let mut body = Vec::new();', ...writes);
  return { setup, link: '.body(body)', contentType };
}

function textBody(text: Text, context: Context): RustBody {
  return { setup: rust.declare('body', rust.lines(text, context)), link: '.body(body)' };
}

export function rustBody(body: Body, context: Context): RustBody {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      if (!rust.carriesJson(body.value)) {
        return textBody(jsonText(body.value, context, 20, context.indent), context);
      }
      const setup = rust.declare('payload', rust.json(body, context));
      return { setup, link: '.json(&payload)', implied: JSON_TYPE };
    }
    case 'form':
      return { link: rust.call('.form', rust.pairSlice(body.fields, context)), implied: FORM_TYPE };
    case 'multipart':
      return (hasPlainParts(body) ? formData : rawMultipart)(body, context);
    case 'text':
      return textBody(body.text, context);
    case 'file':
      return { link: `.body(${rust.readFile(body.path, context)})` };
  }
}
