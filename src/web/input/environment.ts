// A Postman environment, given with its collection or after it.
import { isPostmanEnvironment } from '../../inputs/other-tools';
import type { GivenFile } from './folder';
import { readText } from './given-files';
import { type Opened, openSource } from './source';

const LARGEST = 1024 * 1024;

async function readEnvironment({ path, file }: GivenFile): Promise<object | undefined> {
  if (file.size > LARGEST || !/\.json$/i.test(path)) return undefined;
  try {
    const data: unknown = JSON.parse(await readText(file, path));
    return isPostmanEnvironment(data) ? (data as object) : undefined;
  } catch {
    return undefined;
  }
}

/** Of several, none is taken: they are for different servers. */
export async function environmentAmong(files: readonly GivenFile[]): Promise<object | undefined> {
  const candidates = files.filter(({ path }) => files.length === 2 || /environment/i.test(path));
  const found = (await Promise.all(candidates.map(readEnvironment))).filter(Boolean);
  return found.length === 1 ? found[0] : undefined;
}

/** What is open, read again with this file, if the file is an environment and can serve it. */
export async function withEnvironment(
  { source, input }: Opened,
  file: GivenFile,
): Promise<Opened | undefined> {
  if (source.kind !== 'file' || input.kind !== 'traffic' || !source.text.includes('{{'))
    return undefined;
  const environment = await readEnvironment(file);
  return environment && openSource({ ...source, environment });
}
