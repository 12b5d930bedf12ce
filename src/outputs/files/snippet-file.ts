import { describeTarget, type Target } from '../../clients/registry';
import type { OutputFile } from '../types';

/** A plug-in chooses its own id and extension. */
function safePart(text: string): string {
  return text.replace(/[^\w.+-]/g, '_').replace(/\.+$/, '');
}

export function folderOf({ id }: Target): string {
  return safePart(id).replace(/^\.+/, '_');
}

/** OCaml takes a file's name for a module's, and Go would not run a file named like a test. */
function runnableStem(stem: string, { language }: Target): string {
  if (language.id === 'ocaml') return stem.replace(/^[a-z].*/, (name) => name.replaceAll('-', '_'));
  return language.id === 'go' ? stem.replace(/_test$/, '-test') : stem;
}

/** A raw HTTP message is bytes to send, so a line end would become part of its body. */
export function fileContent(code: string, { language }: Target): string {
  return code.endsWith('\n') || language.id === 'http' ? code : `${code}\n`;
}

export function snippetFile(stem: string, target: Target, code: string): OutputFile {
  const name = runnableStem(stem, target) + safePart(describeTarget(target).extname);
  return { path: `${folderOf(target)}/${name}`, content: fileContent(code, target) };
}

export function jsonFile(path: string, value: unknown): OutputFile {
  return { path, content: `${JSON.stringify(value, null, 2)}\n` };
}
