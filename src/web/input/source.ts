import { parseInput } from '../../inputs/formats';
import { setOrigin } from '../../openapi/load';
import { type PageData, unpack } from '../../outputs/html-data';
import { toPageInput } from '../../outputs/html-input';
import { SpecsnipError, type Warning } from '../../base/diagnostics';

/** Text, which is cheap to hand to a worker: it opens the same source again on its own thread. */
export type Source =
  | { readonly kind: 'file'; readonly name: string; readonly text: string }
  /** Packed `PageData`: what the page was written with, or a document joined from several files. */
  | { readonly kind: 'published' | 'bundled'; readonly text: string };

export interface Opened extends PageData {
  readonly source: Source;
  /** Faults of the file as a whole that did not keep it from opening. */
  readonly warnings: readonly Warning[];
}

function openPacked(text: string): PageData {
  const data = unpack<PageData>(text);
  const { input, name, url } = data;
  if (input.kind === 'openapi' && url) {
    setOrigin(input.doc, { root: { name, url }, pieces: new Map() });
  }
  return data;
}

function openFile(name: string, text: string, warnings: Warning[]): PageData {
  try {
    const data = parseInput(text, name, (warning) => warnings.push(warning));
    return { name, input: toPageInput(data, name), targets: [], options: {}, masked: false };
  } catch (error) {
    if (!(error instanceof SpecsnipError) || error.message.startsWith(name)) throw error;
    throw new SpecsnipError(error.code, `${name}: ${error.message}`, error.pointer);
  }
}

/** Throws an error that names the file and the cause. */
export function openSource(source: Source): Opened {
  const warnings: Warning[] = [];
  const data =
    source.kind === 'file' ? openFile(source.name, source.text, warnings) : openPacked(source.text);
  return { ...data, source, warnings };
}
