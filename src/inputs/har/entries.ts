import { SpecsnipError, type Warning } from '../../base/diagnostics';
import type { HttpRequest } from '../../request/model';
import { responseOfType } from '../../request/response';
import { isFields, looseText } from '../../base/read';
import { invalidHar } from './fields';
import { fromHar } from './from-har';
import type { HarEntry, HarOptions } from './types';

export interface ReadEntry {
  /** Absent when the entry is skipped, which a `skipped-entry` or `invalid-har` warning explains. */
  readonly request?: HttpRequest;
  readonly warnings: Warning[];
}

/** The entries of a HAR log, unchecked; a lone request counts as one. */
export function harEntries(har: unknown): HarEntry[] {
  if (!isFields(har)) throw invalidHar('', 'expected a HAR log or a HAR request.');
  if (har.log === undefined) {
    return [(isFields(har.request) ? har : { request: har }) as unknown as HarEntry];
  }
  const entries = isFields(har.log) ? har.log.entries : undefined;
  if (!Array.isArray(entries)) throw invalidHar('/log/entries', 'expected a list of entries.');
  return entries as HarEntry[];
}

/** Never throws for a fault in the entry, so that one bad entry does not cost the others. */
export function readEntry(
  entry: HarEntry,
  index: number,
  options: HarOptions = {},
  inLog = true,
): ReadEntry {
  const warnings: Warning[] = [];
  const pointer = inLog ? `/log/entries/${index}/request` : '';
  try {
    const request = fromHar(entry?.request, options, (each) => warnings.push(each), pointer);
    const recorded = responseOfType(looseText(entry.response?.content?.mimeType));
    return { request: { ...request, response: request.response ?? recorded }, warnings };
  } catch (error) {
    if (!(error instanceof SpecsnipError)) throw error;
    const code = error.code === 'unsupported-scheme' ? 'skipped-entry' : error.code;
    return { warnings: [{ code, message: error.message, pointer: error.pointer ?? pointer }] };
  }
}
