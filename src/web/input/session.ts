import { errorMessage, SpecsnipError } from '../../base/diagnostics';
import { environmentAmong, withEnvironment } from './environment';
import type { GivenFile } from './folder';
import { readText } from './given-files';
import { type Opened, openSource } from './source';
import { withParts } from './split-document';
import { bodiesAmong, isSameTraffic, joinedFiles, ownFiles } from './trace-files';

/** What is open, and the files that were given with it or after it. */
export interface Session {
  readonly opened: Opened;
  readonly files: readonly GivenFile[];
}

const OPENABLE = /\.(?:har|json|ya?ml|http|rest|sh|cmd|curl)$/i;
const LIKELY = /\.har$|(?:trace|requests|openapi|swagger)[^/]*$/i;
// A folder of bodies may hold thousands of JSON files, none of which is the trace.
const MOST_TRIED = 50;

async function openFile({ path, file }: GivenFile, all: readonly GivenFile[]): Promise<Opened> {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const [text, environment] = [await readText(file, name), await environmentAmong(all)];
  const opened = openSource({ kind: 'file', name, text, environment });
  return withParts(opened, path, all);
}

function unlikeliness({ path }: GivenFile): number {
  return path.split('/').length * 2 - Number(LIKELY.test(path));
}

/** The nearest to the top first. */
function likeliest(files: readonly GivenFile[]): GivenFile[] {
  return files
    .filter(({ path }) => OPENABLE.test(path))
    .sort((one, other) => unlikeliness(one) - unlikeliness(other))
    .slice(0, MOST_TRIED);
}

/** Several files that could each be meant, or one beside another that is broken. */
export interface FileChoice {
  /** By path. */
  readonly sessions: ReadonlyMap<string, Session>;
  readonly faults: readonly string[];
}

/** Whether it stands alone, rather than being a part of a document or a body of a trace. */
async function looksWhole({ path, file }: GivenFile): Promise<boolean> {
  if (/\.(?:har|http|rest)$|(?:^|\/)(?:openapi|swagger|trace)\.\w+$/i.test(path)) return true;
  const text = await readText(file, path).catch(() => '');
  return /(?:^|[{,]\s*)["']?(?:openapi|swagger)["']?\s*:\s*["']?[23]|schema\.getpostman\.com/m.test(
    text,
  );
}

/** The one file among them that opens, or those to choose from. */
async function openAny(files: readonly GivenFile[]): Promise<Session | FileChoice> {
  const sessions = new Map<string, Session>();
  const taken = new Set<Blob | undefined>();
  const faults: string[] = [];
  let firstFault = '';
  for (const candidate of likeliest(files)) {
    const { path, file } = candidate;
    const isWhole = !taken.has(file) && (await looksWhole(candidate));
    if (sessions.size > 0 && !isWhole) continue;
    try {
      const opened = await openFile(candidate, files);
      sessions.set(path, { opened, files: ownFiles(opened, path, files) });
      for (const body of bodiesAmong(files, opened)) taken.add(body);
    } catch (error) {
      firstFault ||= ` ${errorMessage(error)}`;
      if (isWhole) faults.push(errorMessage(error));
    }
  }
  const [only] = sessions.values();
  if (only) return sessions.size + faults.length > 1 ? { sessions, faults } : only;
  if (faults[0]) throw new SpecsnipError('not-openapi', faults[0]);
  const wanted =
    'an OpenAPI document, a HAR, a trace, a file of requests, or a body of the trace that is open';
  throw new SpecsnipError('not-openapi', `Found no file that is ${wanted}.${firstFault}`);
}

/** Takes the files as bodies of the open trace, unless they come with a different trace. */
async function asBodiesOf(
  open: Session,
  files: readonly GivenFile[],
): Promise<readonly GivenFile[] | undefined> {
  const { opened } = open;
  const bodies = bodiesAmong(files, opened);
  let hasOtherTrace = false;
  const others = files.filter(({ file }) => !bodies.has(file));
  for (const candidate of opened.input.kind === 'traffic' ? likeliest(others) : []) {
    const { input } = await openFile(candidate, files).catch(() => ({ input: undefined }));
    if (input?.kind === 'traffic' && isSameTraffic(input.har, opened)) {
      const own = ownFiles(opened, candidate.path, files);
      return bodiesAmong(own, opened).size > 0 ? own : undefined;
    }
    hasOtherTrace ||= input ? input.kind === 'traffic' : candidate.path.endsWith(`/${opened.name}`);
  }
  return bodies.size > 0 && !hasOtherTrace ? files : undefined;
}

/** Treats the files as bodies of the open trace if they fit, and else opens one of them. */
export async function giveFiles(
  files: readonly GivenFile[],
  open?: Session,
): Promise<Session | FileChoice> {
  const bodies = open && (await asBodiesOf(open, files));
  if (open && bodies) return { ...open, files: joinedFiles(open.opened, open.files, bodies) };
  const [only] = files.length === 1 ? files : [];
  const refilled = only && open && (await withEnvironment(open.opened, only));
  if (refilled) return { opened: refilled, files: [] };
  return only ? { opened: await openFile(only, files), files: [] } : openAny(files);
}

export function giveText(name: string, text: string): Session {
  return { opened: openSource({ kind: 'file', name, text }), files: [] };
}
