import type { Layout } from '../../code/layout';
import { paragraphs, statements } from '../../code/shapes';
import { BINARY_TYPE } from '../../request/media-type';
import type { Body, Pair, Part } from '../../request/model';
import { isOtherMultipart } from '../../request/prepare';
import { isSimplePart } from '../shared/form-helpers';
import { jsonText } from '../shared/json';
import { baseName, disposition, type MultipartBody } from '../../request/multipart';
import { groupByName } from '../shared/pairs';
import type { Context } from '../types';
import * as go from './syntax';

export interface GoBody {
  readonly setup?: Layout;
  /** The `io.Reader` to send. */
  readonly reader: string;
  /** Code for a `Content-Type` that the request model does not hold. */
  readonly contentType?: string;
}

/** A literal of a type that maps each name to a list of strings. */
function multiMap(type: string, pairs: readonly Pair[], context: Context): Layout {
  const entries = groupByName(pairs).map(([name, values]) => {
    const items = values.map((value) => go.text(value, context, ' + '));
    return { key: go.string(name), value: go.slice('', items, context) };
  });
  return go.keyed(type, entries, context);
}

export function urlValues(pairs: readonly Pair[], context: Context): Layout {
  context.use('net/url');
  return multiMap('url.Values', pairs, context);
}

export function readFile(name: string, path: string, context: Context): Layout {
  context.use('os');
  return go.checked(name, `os.ReadFile(${go.string(path)})`, context);
}

function createPart(part: Part, context: Context): Layout {
  const type = part.contentType ?? (part.kind === 'file' ? BINARY_TYPE : undefined);
  if (part.kind === 'file' && type === BINARY_TYPE && !part.headers) {
    return go.call('form.CreateFormFile', [go.string(part.name), go.string(baseName(part.path))]);
  }
  context.use('net/textproto');
  const headers = [
    { name: 'Content-Disposition', value: disposition(part) },
    ...(type ? [{ name: 'Content-Type', value: type }] : []),
    ...(part.headers ?? []),
  ];
  return ['form.CreatePart(', multiMap('textproto.MIMEHeader', headers, context), ')'];
}

/** `suffix` tells its variables from those of the other parts. */
function writePart(part: Part, suffix: string, context: Context): Layout {
  const content =
    part.kind === 'file' ? `file${suffix}` : `[]byte(${go.text(part.value, context, ' + ')})`;
  return statements(
    part.kind === 'file' && readFile(`file${suffix}`, part.path, context),
    go.checked(`part${suffix}`, createPart(part, context), context),
    `part${suffix}.Write(${content})`,
  );
}

// Writing to a buffer cannot fail, so those errors go unchecked.
function multipart(body: MultipartBody, context: Context): GoBody {
  context.use('bytes');
  context.use('mime/multipart');
  let count = 0;
  const writes = body.parts.map((part) =>
    part.kind === 'field' && isSimplePart(part)
      ? go.call('form.WriteField', [go.string(part.name), go.text(part.value, context)])
      : writePart(part, ++count === 1 ? '' : `${count}`, context),
  );
  const opening = statements('var body bytes.Buffer', 'form := multipart.NewWriter(&body)');
  return {
    setup: (count > 0 ? paragraphs : statements)(opening, statements(...writes, 'form.Close()')),
    reader: '&body',
    contentType: isOtherMultipart(body)
      ? `${go.string(`${body.mediaType}; boundary=`)}+form.Boundary()`
      : 'form.FormDataContentType()',
  };
}

function fromBytes(setup: Layout, context: Context): GoBody {
  context.use('bytes');
  return { setup, reader: 'bytes.NewReader(payload)' };
}

function fromString(value: Layout, context: Context, before?: Layout): GoBody {
  context.use('strings');
  return { setup: statements(before, ['body := strings.NewReader(', value, ')']), reader: 'body' };
}

export function goBody(body: Body, context: Context): GoBody {
  switch (body.kind) {
    case 'none':
      return { reader: 'nil' };
    case 'json': {
      if (!go.carriesJson(body.value)) {
        const text = jsonText(body.value, context, 32, context.indent);
        return fromString(go.lines(text, context), context);
      }
      context.use('encoding/json');
      const marshal = ['json.Marshal(', go.json(body.value, context, body.variables), ')'];
      return fromBytes(go.checked('payload', marshal, context), context);
    }
    case 'form':
      return fromString('form.Encode()', context, ['form := ', urlValues(body.fields, context)]);
    case 'multipart':
      return multipart(body, context);
    case 'text':
      return fromString(go.lines(body.text, context), context);
    case 'file':
      return fromBytes(readFile('payload', body.path, context), context);
  }
}
