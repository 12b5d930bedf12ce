import { openInput } from '../api';
import type { Warn, Warning } from '../base/diagnostics';
import type { RequestFileOptions, RequestFormat } from '../inputs/types';
import type { Document } from '../openapi';
import { isArazzo } from '../openapi/arazzo';
import { describePlace, recognise, requireDocument, type Source } from '../openapi/load';
import { completeDocument, ignoreOverlays } from '../openapi/load/load-document.node';
import { describePosition } from '../openapi/load/locate';
import { readRoot, type RootFile, rootFromBytes } from '../openapi/load/sources.node';
import type { ItemList } from '../request/item';
import type { MaskedSecret } from '../request/mask/types';
import { shownAddress } from '../source/address';
import { MEGABYTE } from '../source/limits';
import { formatPosition } from '../source/position';
import { readStreamBytes } from '../source/read-source.node';
import type { Reporter, Subject } from './reporter';
import type { Settings } from './settings';

export interface Input {
  readonly source: Source;
  /** What the library's functions take. */
  readonly data: object;
  /** The same, when it is an OpenAPI or an Arazzo document. */
  readonly document?: Document;
  readonly list: ItemList;
  /** The warnings that listing its items gave, which are not reported yet. */
  readonly findings: readonly Warning[];
  /** Reports a warning with the line that its pointer leads to. */
  readonly warn: Warn;
  /** Collects what is masked, by placeholder. A document has nothing recorded to mask. */
  readonly masked?: Map<string, MaskedSecret>;
}

/** What a command can work on. A `description` is an OpenAPI or an Arazzo document. */
export type Accepted = 'document' | 'description' | 'any';

export function inputName(location: string): string {
  return location === '-' ? '<stdin>' : shownAddress(location);
}

function subjectOf({ source, length }: RootFile, locate: Subject['locate']): Subject {
  return { name: source.name, locate, isLarge: length > MEGABYTE };
}

async function documentInput(
  root: RootFile,
  settings: Settings,
  reporter: Reporter,
): Promise<Input> {
  const early: Warning[] = [];
  const data = await completeDocument(root, { ...settings, onWarning: (each) => early.push(each) });
  const subject = subjectOf(root, (pointer) => describePlace(data, pointer));
  const warn: Warn = (warning) => reporter.warn(warning, subject);
  early.forEach((warning) => warn(warning));
  const findings: Warning[] = [];
  const list = openInput(data, { ...settings, onWarning: (each) => findings.push(each) });
  return { source: root.source, data, document: data, list, findings, warn };
}

function requestsInput(
  root: RootFile,
  format: RequestFormat,
  settings: Settings,
  reporter: Reporter,
): Input {
  const { source, data } = root;
  const findings: Warning[] = [];
  const masked = new Map<string, MaskedSecret>();
  const listeners: Pick<RequestFileOptions, 'onWarning' | 'onMasked'> = {
    onWarning: (each) => findings.push(each),
    onMasked: (secret) => masked.set(secret.placeholder, secret),
  };
  ignoreOverlays({ ...settings, ...listeners }, format.name);
  const list = openInput(data as object, { ...settings, ...listeners }, 'snippets');
  const warn: Warn = (warning) => {
    const { pointer, position } =
      warning.pointer === undefined || !list.placeOf
        ? { pointer: warning.pointer, position: undefined }
        : list.placeOf(warning.pointer);
    const name = position ? formatPosition(source.name, position) : source.name;
    const locate = (at: string): string => describePosition(source, at);
    reporter.warn(
      { ...warning, pointer },
      position === undefined ? subjectOf(root, locate) : { name },
    );
  };
  return { source, data: data as object, list, findings, warn, masked };
}

/** Reads a path, a URL, or `-` for standard input. */
export async function readInput(
  location: string,
  accepted: Accepted,
  settings: Settings,
  reporter: Reporter,
): Promise<Input> {
  const name = inputName(location);
  const onWarning: Warn = (warning) => reporter.warn(warning, { name });
  const options = { encoding: settings.encoding, onWarning };
  const root =
    location === '-'
      ? rootFromBytes(await readStreamBytes(process.stdin, name), name, options)
      : await readRoot(location, options);
  if (accepted === 'document' || (accepted === 'description' && !isArazzo(root.data))) {
    requireDocument(root.data, name);
  }
  const format = recognise(root.data, name);
  return format
    ? requestsInput(root, format, settings, reporter)
    : documentInput(root, settings, reporter);
}
