import { chooseItems, openInput } from '../../api';
import { looseText } from '../../base/read';
import type { HarEntry, HarLog } from '../../inputs/har';
import { withOwnPages } from '../../inputs/har/complete';
import type { FilesOptions } from '../../outputs';
import type { TrafficInput } from '../../outputs/html-input';
import type { MaskOptions } from '../../request/mask/types';
import { fileFinder } from '../input/folder';
import { bodyFiles, withBodies } from '../traffic/body-files';
import { bodyOf, SIDES } from '../traffic/message';
import { countOf } from '../ui/format';
import type { Job } from './job';

/** What to give the library, so that an export equals what the command writes. */
export interface Traffic {
  readonly data: object;
  readonly options: Pick<FilesOptions, 'entries' | 'environment'>;
  /** What the chosen entries lack, in words. */
  readonly notices: string[];
}

/** An entry that is not chosen may hold the login that tells what is a secret in the others. */
async function withBodyFiles({ log }: HarLog, job: Job): Promise<Traffic> {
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
  return {
    data: { log: { ...log, entries } },
    options: { entries: job.ids },
    notices: notices.filter((each) => each !== false),
  };
}

export async function trafficOf({ har, written }: TrafficInput, job: Job): Promise<Traffic> {
  if (!written?.original) return withBodyFiles(har, job);
  const { data, environment } = written.original;
  const entries = job.ids.map((id) => written.requests[id]!.position);
  return { data, options: { entries, environment }, notices: [] };
}

/** Only the chosen entries, and the pages that they belong to. */
export function chosenLog(
  { data, options }: Traffic,
  masking: Omit<MaskOptions, 'credentials'>,
): HarLog {
  const list = openInput(data, { ...options, ...masking });
  return withOwnPages(list.toHar!(chooseItems(list, options, 'listing')));
}
