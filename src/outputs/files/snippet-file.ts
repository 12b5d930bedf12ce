import { describeTarget, type Target } from '../../clients/registry';
import type { OutputFile } from '../types';

/** A plug-in chooses its own id and extension. */
function safePart(text: string): string {
  return text.replace(/[^\w.+-]/g, '_').replace(/\.+$/, '');
}

export function folderOf({ id }: Target): string {
  return safePart(id).replace(/^\.+/, '_');
}

export function fileContent(code: string, { language }: Target): string {
  return code.endsWith('\n') || language.isBytes ? code : `${code}\n`;
}

export function snippetFile(stem: string, target: Target, code: string): OutputFile {
  const name =
    (target.language.runnableStem?.(stem) ?? stem) + safePart(describeTarget(target).extname);
  return { path: `${folderOf(target)}/${name}`, content: fileContent(code, target) };
}

export function jsonFile(path: string, value: unknown): OutputFile {
  return { path, content: `${JSON.stringify(value, null, 2)}\n` };
}
