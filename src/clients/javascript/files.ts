// Reading a file and showing a response: where a page and Node differ most.
import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { FilePart } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { percentEncode } from '../../request/url';
import { baseName } from '../shared/multipart';
import { callWith, type JsContext, object, property, string } from './syntax';

/** A `Buffer` in Node, a `Blob` in a page. */
export function readFile(path: string, context: JsContext): string {
  if (context.inPage) {
    return `await (await fetch(${string(percentEncode(baseName(path)), context)})).blob()`;
  }
  context.use('node:fs/promises readFile');
  return `await readFile(${string(path, context)})`;
}

export function fileObject({ path, contentType }: FilePart, context: JsContext): Layout {
  const name = string(baseName(path), context);
  const type = contentType && object([property('type', string(contentType, context), context)]);
  return callWith('new File', [`[${readFile(path, context)}]`, name], type, context);
}

export function saveFile(name: string, bytes: string, context: JsContext): Layout {
  if (context.inPage) {
    return statements(
      `const link = document.createElement(${string('a', context)});`,
      `link.href = URL.createObjectURL(${bytes});`,
      `link.download = ${string(name, context)};`,
      'link.click();',
    );
  }
  context.use('node:fs/promises writeFile');
  return `await writeFile(${string(name, context)}, ${bytes});`;
}

/** Prints the response, or saves it. `asText` and `asBytes` are expressions. */
export function showResponse(
  { saveAs }: PreparedRequest,
  asText: string,
  asBytes: string,
  context: JsContext,
): Optional {
  if (!context.showResponse) return undefined;
  return saveAs ? saveFile(saveAs, asBytes, context) : `console.log(${asText});`;
}
