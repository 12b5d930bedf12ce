// Which of the given files are the bodies of which trace.
import { asFields, looseText } from '../../base/read';
import type { HarEntry, HarLog } from '../../inputs/har';
import { bodyFiles } from '../traffic/body-files';
import { messageOf } from '../traffic/message';
import { fileFinder, type GivenFile } from './folder';
import type { Opened } from './source';

/** Those of the files that the trace names as its bodies. */
export function bodiesAmong(files: readonly GivenFile[], { input }: Opened): Set<Blob | undefined> {
  if (input.kind !== 'traffic') return new Set();
  const find = fileFinder(files, input.har.log._bodyFolder);
  const found = new Set(input.har.log.entries.flatMap((entry) => bodyFiles(entry).map(find)));
  found.delete(undefined);
  return found;
}

/** Of the files given earlier, those stay that hold a body which the fresh ones lack. */
export function joinedFiles(
  { input }: Opened,
  earlier: readonly GivenFile[],
  fresh: readonly GivenFile[],
): readonly GivenFile[] {
  if (input.kind !== 'traffic') return fresh;
  const { entries, _bodyFolder } = input.har.log;
  const [findEarlier, findFresh] = [
    fileFinder(earlier, _bodyFolder),
    fileFinder(fresh, _bodyFolder),
  ];
  const lacking = entries.flatMap(bodyFiles).filter((path) => !findFresh(path));
  const needed = new Set(lacking.map(findEarlier));
  return [...earlier.filter(({ file }) => needed.has(file)), ...fresh];
}

/** Loggers number their files alike, so a trace takes none from beside another trace. */
export function ownFiles(
  opened: Opened,
  path: string,
  files: readonly GivenFile[],
): readonly GivenFile[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const beside = files.filter((each) => each.path.startsWith(folder));
  return bodiesAmong(beside, opened).size > 0 ? beside : files;
}

/** By when and where its requests went, since the open one may have been masked or filtered. */
export function isSameTraffic({ log }: HarLog, { input }: Opened): boolean {
  const identity = (entry: HarEntry): string =>
    [asFields(entry).startedDateTime, messageOf(entry, 'request').url]
      .map(looseText)
      .join(' ')
      .replace(/[?;].*/s, '');
  const given = new Set(log.entries.map(identity));
  return (
    input.kind === 'traffic' && input.har.log.entries.every((entry) => given.has(identity(entry)))
  );
}
