import { looseText } from '../../base/read';
import type { HarEntry, HarLog } from '../../inputs/har';
import { withOwnPages } from '../../inputs/har/complete';
import { Masker, scrubHar } from '../../inputs/mask.lazy';
import { fileFinder } from '../input/folder';
import { bodyFiles, withBodies } from '../traffic/body-files';
import { bodyOf, SIDES } from '../traffic/message';
import { countOf } from '../ui/format';
import type { Job } from './job';

/** A log with the bodies that it keeps in files. */
export interface WholeLog {
  readonly har: HarLog;
  /** What the chosen entries lack, in words. */
  readonly notices: string[];
}

/** An entry that is not chosen may hold the login that tells what is a secret in the others. */
export async function wholeLog({ log }: HarLog, job: Job): Promise<WholeLog> {
  const find = fileFinder(job.files, log._bodyFolder);
  const entries = [...log.entries];
  for (const id of job.masking.maskCredentials ? entries.keys() : job.ids) {
    entries[id] = await withBodies(entries[id] as HarEntry, find);
  }
  const chosen = job.masking.omitBodies ? [] : job.ids.map((id) => entries[id] as HarEntry);
  const missing = chosen.flatMap(bodyFiles).filter((path) => !find(path)).length;
  const packed = chosen.flatMap((entry) =>
    SIDES.flatMap((side) => looseText(bodyOf(entry, side)._compression) || []),
  );
  const notices = [
    missing > 0 &&
      `${countOf(missing, ['body is', 'bodies are'])} missing: the page has not been given the files.`,
    packed.length > 0 &&
      `${countOf(packed.length, ['body', 'bodies'])} cannot be decompressed (${[...new Set(packed)].join(', ')}).`,
  ];
  return { har: { log: { ...log, entries } }, notices: notices.filter((each) => each !== false) };
}

/** Only these entries, and the pages that they belong to. */
export function chosenLog({ log }: HarLog, ids: readonly number[]): HarLog {
  return withOwnPages({ log: { ...log, entries: ids.map((id) => log.entries[id] as HarEntry) } });
}

export function jobMasker(har: HarLog, { masking }: Job): Masker {
  const masker = new Masker(masking);
  if (masking.maskCredentials) scrubHar(har, masker.learn);
  return masker;
}
