import { decodeText } from '../../openapi/load';
import { MAX_BYTES, tooLarge } from '../../source/limits';
import { errorMessage, SpecsnipError } from '../../base/diagnostics';
import type { GivenFile } from './folder';

const encodingAdvice = 'Save it as UTF-8, or open it with specsnip ui --encoding windows-1252.';

export function pickedFiles(files: Iterable<File>): GivenFile[] {
  return [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
}

export async function readBytes(file: Blob, name: string): Promise<Uint8Array> {
  if (file.size > MAX_BYTES) throw tooLarge(name, MAX_BYTES, 'a file');
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (error) {
    throw new SpecsnipError('unreadable', `${name}: It cannot be read. ${errorMessage(error)}`);
  }
}

export async function readText(file: Blob, name: string): Promise<string> {
  return decodeText(await readBytes(file, name), name, { encodingAdvice });
}
