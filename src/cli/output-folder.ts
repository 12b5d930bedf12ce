import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SpecsnipError } from '../base/diagnostics';
import { INDEX_MARK } from '../outputs/markdown';
import { fileError } from '../source/read-source.node';
import type { Destination } from './destination';
import type { FolderFile } from './folder';
import {
  digestOf,
  type FileSet,
  INDEX,
  readRecord,
  RECORD_NAME,
  recordText,
} from './folder-record';
import { fileIdentity, refuseToReplaceInputs } from './input-files';
import { findLeftovers, type Leftovers } from './leftovers';
import type { Run } from './run';
import { usageError } from './settings';

const MOST_NAMED = 10;

/** Whether this is our index, and the folder has a front page that we did not write. */
function isUsersIndex(path: string, content: string | Uint8Array): boolean {
  if (!INDEX.test(path) || !String(content).includes(INDEX_MARK)) return false;
  return ['index.md', 'index.mdx', 'README.md', 'README.mdx']
    .map((name) => join(dirname(path), name))
    .some((page) => existsSync(page) && !readFileSync(page, 'utf8').includes(INDEX_MARK));
}

/** `null` for what is there but is no file, such as a link that leads nowhere. */
function contentAt(path: string): Buffer | null | undefined {
  try {
    if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
    return fileIdentity(path) === undefined ? null : readFileSync(path);
  } catch (error) {
    throw fileError(error, path);
  }
}

/** A folder that the command writes to, where it changes only what it wrote itself. */
export class OutputFolder {
  private readonly run: Run;
  private readonly path: string;
  private readonly earlier: readonly FileSet[];
  private readonly made: FileSet[] = [];
  /** The files that this run would replace and may not, each with the reason. */
  private readonly foreign = new Map<string, string>();

  constructor(run: Run, path: string) {
    this.run = run;
    this.path = path;
    const record = join(path, RECORD_NAME);
    const sets = readRecord(path);
    this.earlier = sets ?? [];
    if (sets) return;
    if (!lstatSync(record).isFile()) this.foreign.set(record, 'specsnip did not write it');
    const message = `${record} cannot be read, so the files that it listed count as yours.`;
    run.reporter.warn({ code: 'leftover-file', message });
  }

  /** Adds the files of one input, and gives their paths. */
  async add(
    destination: Destination,
    producer: Omit<FileSet, 'files'>,
    files: Iterable<FolderFile>,
  ): Promise<string[]> {
    const digests = new Map<string, string>();
    for (const { path: inner, content } of files) {
      const path = join(this.path, inner);
      if (isUsersIndex(path, content)) {
        this.reportKeptIndex(path);
        continue;
      }
      digests.set(inner, digestOf(content));
      this.claim(path, digests.get(inner)!);
      const found = contentAt(path);
      // A site's dev server would rebuild a page that is written again.
      if (found?.equals(Buffer.from(content))) continue;
      const reason = found !== undefined && this.reasonToKeep(inner, found, digests.get(inner)!);
      if (reason) this.foreign.set(path, reason);
      else await destination.add(path, [content]);
    }
    this.made.push({ ...producer, files: digests });
    return [...digests.keys()].map((inner) => join(this.path, inner));
  }

  /** Throws if a file may not be replaced. Else adds the record, and gives the leftovers. */
  async finish(destination: Destination): Promise<readonly string[]> {
    this.refuseForeignFiles();
    const leftovers = findLeftovers(this.path, this.earlier, this.made);
    this.reportLeftovers(leftovers);
    const text = recordText(leftovers.sets(this.run.settings.clean === true));
    await destination.add(join(this.path, RECORD_NAME), [text], 'record');
    return leftovers.unchanged;
  }

  /** Two outputs that differ in a file would replace each other's on every run. */
  private claim(path: string, digest: string): void {
    const { made } = this.run;
    if ((made.get(resolve(path)) ?? digest) !== digest)
      throw usageError(`Two outputs would write ${path}. Give each a folder of its own.`);
    made.set(resolve(path), digest);
  }

  /** Why a file that is there may not be replaced. */
  private reasonToKeep(path: string, found: Buffer | null, wanted: string): string | false {
    const { force, check } = this.run.settings;
    if (force || check) return false;
    const recorded = this.earlier.flatMap(({ files }) => files.get(path) ?? []);
    if (found && [wanted, ...recorded].includes(digestOf(found))) return false;
    return recorded.length > 0
      ? 'it was edited after specsnip wrote it'
      : `${RECORD_NAME} does not list it as written by specsnip`;
  }

  private refuseForeignFiles(): void {
    if (this.foreign.size === 0 || this.run.settings.check) return;
    refuseToReplaceInputs([...this.foreign.keys()]);
    const named = [...this.foreign].slice(0, this.run.settings.verbose ? Infinity : MOST_NAMED);
    const lines = [
      ...named.map(([path, reason]) => `${path} would be replaced, but ${reason}.`),
      `Nothing was written. ${this.foreign.size > 1 ? `Move these ${this.foreign.size} files` : 'Move it'} away, or run with --force.`,
    ];
    throw new AggregateError(lines.map((line) => new SpecsnipError('foreign-file', line)));
  }

  private reportKeptIndex(path: string): void {
    const { settings, reporter } = this.run;
    const message = `${dirname(path)} has an index of your own, so ours is not written`;
    if (!settings.tokenSample) return reporter.status(`${message}.`);
    reporter.warn({ code: 'hidden-samples', message: `${message}, nor the token sample on it.` });
  }

  private reportLeftovers({ unchanged, edited }: Leftovers): void {
    const { settings, reporter } = this.run;
    const warn = (message: string): void => reporter.warn({ code: 'leftover-file', message });
    const lead = (path: string): string =>
      `${join(this.path, path)} belongs to no published operation.`;
    for (const path of unchanged) {
      if (settings.check) reporter.error(`${lead(path)} Run with --clean in place of --check.`);
      else if (!settings.clean) warn(`${lead(path)} --clean deletes it.`);
    }
    for (const path of edited) warn(`${lead(path)} It was edited, so delete it yourself.`);
  }
}
