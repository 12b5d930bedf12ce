import { chooseItems, openInput } from '../../api';
import type { SnippetOptions } from '../../api/types';
import { looseText } from '../../base/read';
import type { HarEntry, HarLog } from '../../inputs/har';
import { withOwnPages } from '../../inputs/har/complete';
import type { FilesOptions } from '../../outputs';
import { unpack } from '../../outputs/html-data';
import type { TrafficInput } from '../../outputs/html-input';
import type { MaskedSecret } from '../../request/mask/types';
import { fileFinder } from '../input/folder';
import { bodyFiles, hasStoredBody, withBodies } from '../traffic/body-files';
import { bodyOf, SIDES } from '../traffic/message';
import { countOf } from '../ui/format';
import type { Job, Preview } from './job';

/** The chosen traffic, opened and masked by the library, as the command would. */
export interface Traffic extends Preview {
  readonly list: ReturnType<typeof openInput>;
  /** Those that the list was opened with. */
  readonly options: FilesOptions;
  /** Only the chosen entries, and the pages that they belong to. */
  readonly har: HarLog;
}

interface Readable {
  readonly data: object;
  readonly options: Pick<FilesOptions, 'entries' | 'environment'>;
  readonly notices: readonly (string | false)[];
}

/** An entry that is not chosen may hold the login that tells what is a secret in the others. */
async function withBodyFiles({ log }: HarLog, job: Job): Promise<Readable> {
  const find = fileFinder(job.files, log._bodyFolder);
  const entries = [...log.entries];
  for (const id of job.masking.maskCredentials ? entries.keys() : job.ids) {
    if (hasStoredBody(entries[id]!)) entries[id] = await withBodies(entries[id]!, find);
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
  return { data: { log: { ...log, entries } }, options: { entries: job.ids }, notices };
}

async function readableOf({ har, written }: TrafficInput, job: Job): Promise<Readable> {
  if (!written?.original) return withBodyFiles(har, job);
  const { data, environment } = written.original;
  const entries = job.ids.map((id) => written.requests[id]!.position);
  return { data, options: { entries, environment }, notices: [] };
}

export async function openTraffic(input: TrafficInput, job: Job): Promise<Traffic> {
  const readable = await readableOf(input, job);
  const masked: MaskedSecret[] = [];
  let binary = 0;
  const options: FilesOptions = {
    ...unpack<SnippetOptions>(job.packedOptions),
    ...readable.options,
    ...job.masking,
    // Snippets that read their credentials from variables would be masked all the same.
    ...(!job.masking.maskCredentials && { credentials: undefined }),
  };
  const listening: FilesOptions = {
    ...options,
    onMasked: (secret) => masked.push(secret),
    onBodyLeftOut: () => binary++,
  };
  const list = openInput(readable.data, listening);
  const har = withOwnPages(list.toHar!(chooseItems(list, options, 'listing')));
  const notices = [
    ...readable.notices,
    binary > 0 &&
      `${countOf(binary, ['binary body is', 'binary bodies are'])} left out: secrets cannot be found in there.`,
  ];
  return { list, options, har, masked, notices: notices.filter((each) => each !== false) };
}
