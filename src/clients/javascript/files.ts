// Reading and saving a file: where a page and Node differ most.
import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { FilePart } from '../../request/model';
import { percentEncode } from '../../request/url';
import { baseName } from '../../request/multipart';
import { callWith, type JsContext, object, property, string } from './syntax';

/** A `Buffer` in Node, a `Blob` in a page. */
export function readFile(path: string, context: JsContext): string {
  if (context.inPage) {
    const url = string(percentEncode(baseName(path)), context);
    return `await fetch(${url}).then((file) => (file.ok ? file.blob() : Promise.reject(file.url)))`;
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
