import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { Body, Pair } from '../../request/model';
import type { Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import { lines } from '../c/syntax';
import { type Chunk, handMadeMultipart, isFileChunk } from '../../request/multipart';
import { mayHoldPlus, suitsJsonSerialization, suitsQueryItems } from '../shared/url-session';
import { jsonBodyText } from '../shared/variables';
import type { Context } from '../types';
import * as objc from './syntax';

export interface Payload {
  readonly setup?: Layout;
  /** The `NSData` to send. */
  readonly data?: Layout;
  /** A `Content-Type` that the request model does not hold. */
  readonly contentType?: string;
}

/** `owner` is an `NSURLComponents`. */
export function setQueryItems(owner: string, pairs: readonly Pair[]): Layout {
  const items = pairs.map(({ name, value }) =>
    objc.message('NSURLQueryItem', `queryItemWithName:${objc.string(name)}`, [
      'value:',
      objc.text(value),
    ]),
  );
  const query = `${owner}.percentEncodedQuery`;
  const replaced = objc.message(
    query,
    'stringByReplacingOccurrencesOfString:@"+"',
    'withString:@"%2B"',
  );
  return statements(
    objc.assign(`${owner}.queryItems`, objc.array(items)),
    mayHoldPlus(pairs) && objc.assignLiteral(query, replaced),
  );
}

/** A missing file gives `nil`, which would pass for an empty body. */
function readFile(name: string, path: string): Layout {
  const literal = objc.string(path);
  return statements(
    `NSData *${name} = [NSData dataWithContentsOfFile:${literal}];`,
    objc.braces(`if (!${name})`, `NSLog(@"Cannot read %@", ${literal});`, 'return 1;'),
  );
}

function declareText(name: string, text: Text, context: Context): Layout {
  return objc.assignLiteral(
    `NSString *${name}`,
    typeof text === 'string' ? lines(text, context, '@') : objc.text(text),
  );
}

function textPayload(text: Text, context: Context): Payload {
  return { setup: declareText('body', text, context), data: objc.utf8('body') };
}

function appendChunk(chunk: Chunk, index: number, context: Context): Layout {
  const isText = !isFileChunk(chunk);
  const name = `${isText ? 'text' : 'file'}${Math.floor(index / 2) + 1}`;
  return statements(isText ? declareText(name, chunk, context) : readFile(name, chunk.path), [
    '[body appendData:',
    isText ? objc.utf8(name) : name,
    '];',
  ]);
}

export function payload(body: Body, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const { value } = body;
      if (!suitsJsonSerialization(value))
        return textPayload(jsonBodyText(body, context, 30), context);
      const type = Array.isArray(value) ? 'NSArray' : 'NSDictionary';
      return {
        setup: objc.assign(`${type} *payload`, objc.json(body)),
        data: '[NSJSONSerialization dataWithJSONObject:payload options:0 error:NULL]',
      };
    }
    case 'form': {
      if (!suitsQueryItems(body.fields)) return textPayload(encodeForm(body.fields), context);
      const setup = statements(
        'NSURLComponents *form = [NSURLComponents new];',
        setQueryItems('form', body.fields),
      );
      return { setup, data: objc.utf8('form.percentEncodedQuery') };
    }
    case 'multipart': {
      const { chunks, contentType } = handMadeMultipart(body);
      const appends = chunks.map((chunk, index) => appendChunk(chunk, index, context));
      const setup = statements('NSMutableData *body = [NSMutableData data];', ...appends);
      return { setup, data: 'body', contentType };
    }
    case 'text':
      return textPayload(body.text, context);
    case 'file':
      return { setup: readFile('body', body.path), data: 'body' };
  }
}
