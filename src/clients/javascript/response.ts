// What a snippet does with the response, in each library's own words.
import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import { saveFile } from './files';
import * as js from './syntax';

/** Expressions. */
export interface ResponseCode {
  readonly status: string;
  /** Holds when the status is no success. By default it is compared with 300. */
  readonly failed?: string;
  readonly text: string;
  /** By default the text is parsed. */
  readonly json?: string;
  /** What `saveFile` takes: the whole body, so that a download that breaks off leaves no file. */
  readonly bytes: string;
  /** The statements that print a stream as it arrives. */
  readonly stream?: Layout;
}

/** Prints each piece of a stream of Node's, or of the web's. */
export function writeChunks(source: string): Layout {
  return js.braces(`for await (const chunk of ${source})`, 'process.stdout.write(chunk);');
}

/** `errorText` is for a body that is otherwise read as bytes. */
export function statusCheck(
  response: ResponseCode,
  context: js.JsContext,
  errorText = response.text,
): Optional {
  if (!context.checkStatus) return undefined;
  const { status, failed = `${status} >= 300` } = response;
  return js.braces(`if (${failed})`, `throw new Error(\`HTTP \${${status}}: \${${errorText}}\`);`);
}

export function showResponse(response: ResponseCode, context: js.JsContext): Optional {
  const { status, text, json = `JSON.parse(${text})` } = response;
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return `console.log(${status}, ${text});`;
    case 'json':
      // The console would cut off what is nested.
      return statements(js.constant('data', json), 'console.log(JSON.stringify(data, null, 2));');
    case 'file':
      return saveFile(context.saveAs!, response.bytes, context);
    case 'stream':
      return response.stream ?? `console.log(${text});`;
    case 'text':
      return `console.log(${text});`;
  }
}

export function handleResponse(
  response: ResponseCode,
  context: js.JsContext,
  errorText?: string,
): Layout {
  return paragraphs(statusCheck(response, context, errorText), showResponse(response, context));
}

/** Browsers differ in whether a stream can be iterated, and all have a reader. */
export function logChunks(source: string): Layout {
  return statements(
    js.constant('reader', `${source}.pipeThrough(new TextDecoderStream()).getReader()`),
    js.braces(
      'while (true)',
      statements(
        'const { done, value } = await reader.read();',
        'if (done) break;',
        'console.log(value);',
      ),
    ),
  );
}

/** An `XMLHttpRequest`, or jQuery's wrapper of one. */
export function xhrResponse(bytes: string): ResponseCode {
  return { status: 'xhr.status', text: 'xhr.responseText', bytes };
}

/** Prints what `responseText` has gained. It needs `let printed = 0` further out. */
export function logProgress(context: js.JsContext): Layout {
  const log = statements(
    'console.log(xhr.responseText.slice(printed));',
    'printed = xhr.responseText.length;',
  );
  return [js.braces(`xhr.addEventListener(${js.string('progress', context)}, () =>`, log), ');'];
}
