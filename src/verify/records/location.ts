// The keys in a `Location`, read against the templates of the paths.
import { percentDecode } from '../../base/bytes';
import { escapeRegExp } from '../../base/regexp';
import { collectionOf } from '../../resources/names';
import { ID_FIELDS } from '../../vocabulary/resources';
import type { Step } from '../plan/types';

const PARAMETER = /\{[^{}]*}|(?<=\/):\w+/;

/** Matches the end of a path that has a parameter between each two of the texts. */
function toPattern(texts: readonly string[]): RegExp {
  return new RegExp(`${texts.map(escapeRegExp).join('([^/]+?)')}/?$`);
}

/** From its last fixed word before the last parameter: `/pets/{id}.json`, `/pets({id})`. */
function endPattern(template: string): RegExp {
  const texts = template.replace(/\/*$/, '').split(PARAMETER);
  const last = texts.findLastIndex((text, at) => at < texts.length - 1 && /\w/.test(text));
  const ending = texts.slice(Math.max(last, 0));
  ending[0] = ending[0]!.replace(/^.*(?=\/[^/]+\/?$)/, '');
  return toPattern(ending);
}

/** None when the address is not that of one such record, but a job's or the parent's. */
export function keyInLocation({ role, shape }: Step, location: string): string | undefined {
  const collection = collectionOf(shape);
  const base = `http://server${collection.replaceAll('{}', '_')}`;
  if (!URL.canParse(location, base)) return undefined;
  const { pathname, searchParams } = new URL(location, base);
  const [, stem = collection, extension = ''] = /^(.*)(\.\w+)$/.exec(collection) ?? [];
  const usual = [`${stem}/{}${extension}`, `${stem}({})`];
  for (const template of [...usual, ...(role?.resource.itemPaths ?? [])]) {
    const key = endPattern(template).exec(pathname)?.slice(1).at(-1);
    if (key !== undefined) return (percentDecode(key) ?? key).replace(/^'(.*)'$/, '$1');
  }
  const isCollection = pathname.replace(/\/$/, '').endsWith(collection.replace(/.*\//, '/'));
  const named = ID_FIELDS.find((name) => searchParams.has(name));
  return isCollection && named ? searchParams.get(named)! : undefined;
}

/** By value key, the parameters of the step's path, if the address ends in that path. */
export function pathValuesIn(
  { operation }: Step,
  location: string,
): Map<string, string> | undefined {
  const template = operation.path.replace(/\/$/, '');
  const found = toPattern(template.split(PARAMETER)).exec(location.replace(/[?#].*/s, ''));
  const keys = template
    .match(new RegExp(PARAMETER, 'g'))
    ?.map((each) => `path.${each.replace(/[{}:]/g, '')}`);
  if (!found || !keys) return undefined;
  return new Map(keys.map((key, at) => [key, percentDecode(found[at + 1]!) ?? found[at + 1]!]));
}
