import { checkOptions, type Document, listOperations, type Operation } from '../openapi';
import { harEntries, type HarEntry, type HarLog } from '../inputs/har';
import { traceToHar } from '../inputs/trace';
import { describePlace, type InputKind, requireKind, type Source } from '../openapi/load';
import { completeDocument } from '../openapi/load/load-document.node';
import { MEGABYTE } from '../source/limits';
import { describePosition } from '../openapi/load/locate';
import { readStreamBytes } from '../source/read-source.node';
import { readRoot, type RootFile, rootFromBytes } from '../openapi/load/sources.node';
import type { Warn, Warning } from '../base/diagnostics';
import type { Reporter, Subject } from './reporter';
import type { Settings } from './settings';

interface Read {
  readonly source: Source;
  /** Reports a warning with the line that its pointer leads to. */
  readonly warn: Warn;
}

export interface DocumentInput extends Read {
  readonly kind: 'openapi';
  readonly data: Document;
  readonly operations: readonly Operation[];
}

export interface HarInput extends Read {
  readonly kind: 'har';
  readonly data: HarLog;
}

export type Input = DocumentInput | HarInput;

export const ANY_KIND: readonly InputKind[] = ['openapi', 'har-log', 'har-request', 'trace'];

export function inputName(location: string): string {
  return location === '-' ? '<stdin>' : location.replace(/^(https?:\/\/)[^/]*@/i, '$1');
}

function subjectOf({ source, length }: RootFile, locate: Subject['locate']): Subject {
  return { name: source.name, locate, isLarge: length > MEGABYTE };
}

async function documentInput(
  root: RootFile,
  settings: Settings,
  reporter: Reporter,
): Promise<DocumentInput> {
  const { source } = root;
  const early: Warning[] = [];
  const data = await completeDocument(root, { ...settings, onWarning: (each) => early.push(each) });
  const subject = subjectOf(root, (pointer) => describePlace(data, pointer));
  const warn: Warn = (warning) => reporter.warn(warning, subject);
  early.forEach((warning) => warn(warning));
  const operations = listOperations(data, warn);
  checkOptions(data, operations, settings);
  return { kind: 'openapi', source, data, operations, warn };
}

function harInput(root: RootFile, kind: InputKind, reporter: Reporter): HarInput {
  const { source, data } = root;
  const entries: HarEntry[] = harEntries(data);
  // A lone request or entry is read as a log, but its pointers lead into the file as it is.
  const wrapping = entries[0] === data ? '/log/entries/0' : '/log/entries/0/request';
  const subject = subjectOf(root, (pointer) => describePosition(source, pointer));
  const warn: Warn = (warning) => {
    const pointer = kind === 'har-log' ? warning.pointer : warning.pointer?.replace(wrapping, '');
    reporter.warn({ ...warning, pointer }, subject);
  };
  const log = kind === 'har-log' ? (data as HarLog) : { log: { entries } };
  return { kind: 'har', source, data: log, warn };
}

/** Reads a path, a URL, or `-` for standard input. */
export async function readInput(
  location: string,
  accepted: readonly InputKind[],
  settings: Settings,
  reporter: Reporter,
): Promise<Input> {
  const name = inputName(location);
  const warn: Warn = (warning) => reporter.warn(warning, { name });
  const root =
    location === '-'
      ? rootFromBytes(await readStreamBytes(process.stdin, name), name, warn)
      : await readRoot(location, warn);
  const kind = requireKind(root.data, name, accepted);
  if (kind === 'openapi') return documentInput(root, settings, reporter);
  if (kind === 'trace')
    return { kind: 'har', source: root.source, data: traceToHar(root.data), warn };
  return harInput(root, kind, reporter);
}
