import { errorMessage, SpecsnipError } from '../../base/diagnostics';
import { bodyFiles } from '../traffic/body-files';
import { fileFinder, type GivenFile } from './folder';
import { readText } from './given-files';
import { type Opened, openSource } from './source';
import { withParts } from './split-document';

/** What is open, and the files that were given with it or after it. */
export interface Session {
  readonly opened: Opened;
  readonly files: readonly GivenFile[];
}

const OPENABLE = /\.(?:har|json|ya?ml)$/i;
const LIKELY = /\.har$|(?:trace|requests|openapi|swagger)[^/]*$/i;
// A folder of bodies may hold thousands of JSON files, none of which is the trace.
const MOST_TRIED = 50;

async function openFile({ path, file }: GivenFile, all: readonly GivenFile[]): Promise<Opened> {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const opened = openSource({ kind: 'file', name, text: await readText(file, name) });
  return withParts(opened, path, all);
}

function unlikeliness({ path }: GivenFile): number {
  return path.split('/').length * 2 - Number(LIKELY.test(path));
}

/** The first of several files that opens, the nearest to the top first. */
async function openAny(files: readonly GivenFile[]): Promise<Opened> {
  const candidates = files
    .filter(({ path }) => OPENABLE.test(path))
    .sort((one, other) => unlikeliness(one) - unlikeliness(other));
  let firstFault = '';
  for (const candidate of candidates.slice(0, MOST_TRIED)) {
    try {
      return await openFile(candidate, files);
    } catch (error) {
      firstFault ||= ` ${errorMessage(error)}`;
    }
  }
  const wanted = 'an OpenAPI document, a HAR, a trace, or a body of the trace that is open';
  throw new SpecsnipError('not-openapi', `Found no file that is ${wanted}.${firstFault}`);
}

function holdsBodies({ opened: { input } }: Session, files: readonly GivenFile[]): boolean {
  if (input.kind !== 'traffic') return false;
  const find = fileFinder(files, input.har.log._bodyFolder);
  return input.har.log.entries.some((entry) => bodyFiles(entry).some(find));
}

/** Files are the bodies that the open trace still lacks, or else they hold something to open. */
export async function giveFiles(files: readonly GivenFile[], open?: Session): Promise<Session> {
  if (open?.files.length === 0 && holdsBodies(open, files)) return { ...open, files };
  const [only] = files.length === 1 ? files : [];
  try {
    return only
      ? { opened: await openFile(only, files), files: [] }
      : { opened: await openAny(files), files };
  } catch (error) {
    if (!open || !holdsBodies(open, files)) throw error;
    const fresh = new Set(files.map(({ path }) => path));
    return { ...open, files: [...open.files.filter(({ path }) => !fresh.has(path)), ...files] };
  }
}

export function giveText(name: string, text: string): Session {
  return { opened: openSource({ kind: 'file', name, text }), files: [] };
}
