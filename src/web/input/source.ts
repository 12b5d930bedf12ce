import { parseInput } from '../../inputs/formats';
import { setOrigin } from '../../openapi/load';
import { type PageData, unpack } from '../../outputs/html-data';
import { toPageInput } from '../../outputs/html-input';
import { SpecsnipError, type Warn, type Warning } from '../../base/diagnostics';

interface FileSource {
  readonly kind: 'file';
  readonly name: string;
  readonly text: string;
  /** The Postman environment that was given with it. */
  readonly environment?: object;
}

/** Text, which is cheap to hand to a worker: it opens the same source again on its own thread. */
export type Source =
  | FileSource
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

function openFile({ name, text, environment }: FileSource, warnings: Warning[]): PageData {
  try {
    const onWarning: Warn = (warning) => warnings.push(warning);
    const input = toPageInput(parseInput(text, name, onWarning), name, { environment, onWarning });
    return { name, input, targets: [], options: {}, masked: false };
  } catch (error) {
    if (!(error instanceof SpecsnipError) || error.message.startsWith(name)) throw error;
    throw new SpecsnipError(error.code, `${name}: ${error.message}`, error.pointer);
  }
}

/** Throws an error that names the file and the cause. */
export function openSource(source: Source): Opened {
  const warnings: Warning[] = [];
  const data = source.kind === 'file' ? openFile(source, warnings) : openPacked(source.text);
  return { ...data, source, warnings };
}
