// Finds and reads the pages that `embed` names.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { mayHaveMarkers, readMarkers } from '../outputs/embed/markers';
import { isMdx, type Page, readPage } from '../outputs/embed/page';
import { fileError } from '../source/read-source.node';
import { type EditedFile, openToEdit } from './edit';
import { fileIdentity } from './input-files';
import { type Settings, usageError } from './settings';

const PAGE_NAME = /\.(?:mdx?|markdown)$/i;

export interface PageFile {
  readonly page: Page;
  readonly file: EditedFile;
}

/** The files under a folder, in a fixed order, without hidden folders and installed packages. */
export function filesUnder(
  folder: string,
  enters: (folder: string) => boolean = () => true,
): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return path;
      const isSkipped = !enters(path) || /^\.|^(?:node_modules|site-packages)$/.test(entry.name);
      return isSkipped ? [] : filesUnder(path, enters);
    });
}

/** Each page once, whatever names it has. */
export function pagePaths(paths: readonly string[]): string[] {
  const found = paths.flatMap((path) => {
    try {
      if (statSync(path).isDirectory())
        return filesUnder(path).filter((each) => PAGE_NAME.test(each));
    } catch (error) {
      throw fileError(error, path);
    }
    if (PAGE_NAME.test(path)) return path;
    throw usageError(`${path}: --embed takes Markdown and MDX files, or folders of them.`);
  });
  const byIdentity = new Map(found.reverse().map((path) => [fileIdentity(path), path]));
  byIdentity.delete(undefined);
  return [...byIdentity.values()].reverse();
}

/** For a search for ASCII in a file of any encoding. Without its BOM and zeros, UTF-16 shows it too. */
export function asciiText(path: string): string {
  return readFileSync(path, 'latin1').replace(/^(?:\xef\xbb\xbf|[\xfe\xff]{2})|\0/g, '');
}

/** A page without markers is no input, so its encoding is none of our business. */
export function hasMarkers(path: string): boolean {
  try {
    const text = asciiText(path);
    if (!mayHaveMarkers(text)) return false;
    const { blocks, problems, openFence } = readMarkers(text, isMdx(path));
    return blocks.length + problems.length > 0 || openFence !== undefined;
  } catch (error) {
    throw fileError(error, path);
  }
}

export function markedPages({ embed = [] }: Settings): string[] {
  return pagePaths(embed).filter(hasMarkers);
}

export function openPages(settings: Settings): PageFile[] {
  return markedPages(settings).map((path) => {
    const file = openToEdit(path, settings.encoding);
    return { file, page: readPage(path, file.revision.text) };
  });
}
