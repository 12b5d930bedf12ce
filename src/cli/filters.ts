import { type ItemMatch, passes } from '../api/filter';
import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { asTexts } from '../base/read';
import type { Item } from '../request/item';
import type { Input } from './input';
import type { Settings } from './settings';

const CRITERIA = {
  path: { noun: 'path', of: ({ path }: Item) => [path] },
  method: { noun: 'method', of: ({ method }: Item) => [method] },
  tag: { noun: 'tag', of: ({ tags }: Item) => tags },
  operationId: { noun: 'operation id', of: ({ operationId }: Item) => operationId ?? [] },
  workflow: { noun: 'workflow', of: ({ workflow }: Item) => workflow ?? [] },
};

export const NO_MATCH = 'no-match';

/** A sentence for each value that matches nothing, since it is most likely a slip. */
function unmatched(all: readonly Item[], match: ItemMatch = {}): string[] {
  return Object.entries(CRITERIA).flatMap(([key, { noun, of }]) =>
    asTexts(match[key as keyof typeof CRITERIA])
      .filter((value) => !all.some(passes({ include: { [key]: value } })))
      .map((value) => `No ${noun} matches ${value}.${didYouMean(value, new Set(all.flatMap(of)))}`),
  );
}

function whyNone(all: readonly Item[], { include = {} }: Settings): string {
  const atPath = all.filter(passes({ include: { path: include.path } }));
  const methods = [...new Set(atPath.map(({ method }) => method))].join(', ');
  const isByPathAndMethod = include.path !== undefined && include.method !== undefined;
  const hint =
    isByPathAndMethod && methods ? ` ${asTexts(include.path).join(', ')} has ${methods}.` : '';
  return `Nothing passes all the filters.${hint}`;
}

/** Throws when nothing passes. Among many inputs, a value that one lacks may be for another. */
export function checkFilters(
  { list, warn }: Input,
  settings: Settings,
  isOnlyInput: boolean,
): void {
  const { items: all, noun } = list;
  if (all.length === 0) warn({ code: 'empty-input', message: `It has no ${noun}.` });
  const { include, exclude } = settings;
  if (!include && !exclude) return;
  const isEmpty = !all.some(passes(settings));
  const problems = isOnlyInput || isEmpty ? unmatched(all, include) : [];
  if (problems.length === 0 && isEmpty) problems.push(whyNone(all, settings));
  if (problems.length > 0) throw new SpecsnipError(NO_MATCH, problems.join(' '));
  for (const problem of isOnlyInput ? unmatched(all, exclude) : []) {
    warn({ code: 'unused-filter', message: `Nothing is excluded. ${problem}` });
  }
}
