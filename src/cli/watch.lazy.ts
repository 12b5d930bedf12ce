// --watch. It polls, which also works for a URL, in a mounted folder, and with every way to save.
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileStamp, readLog } from '../source/file-stamps.node';
import { fetchBytes } from '../source/read-source.node';
import { digestOf } from './folder-record';
import { hasMarkers, pagePaths } from './page-files';
import { Reporter } from './reporter';
import type { Run } from './run';

const FILE_INTERVAL_MS = 200;
const URL_INTERVAL_MS = 2000;
const USAGE_ERROR = 2;

/** What was seen at the last look: the stamp of each page, and the digest of each URL. */
type Seen = Map<string, string>;

/** Whether a page that the last run did not read has been saved with markers. */
function hasNewPage(runs: readonly Run[], seen: Seen): boolean {
  try {
    const paths = pagePaths(runs.flatMap(({ settings }) => settings.embed ?? []));
    const saved = paths.filter((path) => seen.get(path) !== fileStamp(path));
    for (const path of saved) seen.set(path, fileStamp(path));
    return saved.some((path) => !readLog().has(resolve(path)) && hasMarkers(path));
  } catch {
    // A file or a folder has just been moved. The next look will tell.
    return false;
  }
}

/** A server that is restarting has no new document yet, so it keeps its last digest. */
async function hasNewDocument(runs: readonly Run[], seen: Seen): Promise<boolean> {
  const urls = runs.flatMap(({ locations }) =>
    locations.filter((each) => /^https?:\/\//i.test(each)),
  );
  let isChanged = false;
  for (const url of new Set(urls)) {
    const digest = await fetchBytes(url).then(
      ({ bytes }) => digestOf(bytes),
      () => seen.get(url) ?? '',
    );
    isChanged ||= seen.get(url) !== digest;
    seen.set(url, digest);
  }
  return isChanged;
}

async function nextChange(runs: readonly Run[], seen: Seen): Promise<void> {
  const stamps = (): string => [...readLog().keys()].map(fileStamp).join();
  const asRead = [...readLog().values()].join();
  for (let waited = 0; stamps() === asRead && !hasNewPage(runs, seen); waited += FILE_INTERVAL_MS) {
    await sleep(FILE_INTERVAL_MS);
    if (waited % URL_INTERVAL_MS === 0 && (await hasNewDocument(runs, seen))) break;
  }
  // Whatever writes the file may not be done.
  for (let last = ''; last !== stamps(); await sleep(FILE_INTERVAL_MS)) last = stamps();
}

/** Goes on until the process is ended, unless the command itself is wrong. Gives the exit code. */
export async function watch(
  prepare: (reporter: Reporter) => Promise<Run[]>,
  generate: (runs: readonly Run[]) => Promise<void>,
): Promise<number> {
  const seen: Seen = new Map();
  let runs: Run[] = [];
  for (let isFirst = true; ; isFirst = false) {
    const reporter = new Reporter();
    try {
      runs = await prepare(reporter);
      await hasNewDocument(runs, seen);
      await generate(runs);
    } catch (error) {
      reporter.failure(error);
    }
    if (reporter.finish() === USAGE_ERROR && isFirst) return USAGE_ERROR;
    reporter.note('Watching for changes. Press Ctrl+C to stop.');
    await nextChange(runs, seen);
  }
}
