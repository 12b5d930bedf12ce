import type { HarEntry } from '../inputs/har';
import { filterOperations, type Operation, type OperationMatch } from '../openapi';
import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { asFields, asText, asTexts, NO_FIELDS } from '../base/read';
import type { Input } from './input';
import type { Settings } from './settings';

const CRITERIA = {
  path: { noun: 'path', of: ({ path }: Operation) => [path] },
  method: { noun: 'method', of: ({ method }: Operation) => [method] },
  tag: { noun: 'tag', of: ({ tags }: Operation) => tags },
  operationId: { noun: 'operation id', of: ({ operationId }: Operation) => operationId ?? [] },
};

export const NO_MATCH = 'no-match';

/** A recorded request, as the filters see it: its URL's path stands for the template. */
function entryAsOperation(entry: HarEntry, index: number): Operation {
  const request = asFields(asFields(entry).request);
  const pointer = `/log/entries/${index}/request`;
  return {
    path: /^(?:[^/?#]*\/\/)?[^/?#]*([^?#]*)/.exec(asText(request.url) ?? '')![1] || '/',
    method: asText(request.method)?.toUpperCase() ?? '',
    pointer,
    pathPointer: pointer,
    tags: [],
    deprecated: false,
    internal: false,
    definition: NO_FIELDS,
    pathItem: NO_FIELDS,
  };
}

/** A sentence for each value that matches nothing, since it is most likely a slip. */
function unmatched(all: readonly Operation[], match: OperationMatch = {}): string[] {
  return Object.entries(CRITERIA).flatMap(([key, { noun, of }]) =>
    asTexts(match[key as keyof typeof CRITERIA])
      .filter((value) => filterOperations(all, { include: { [key]: value } }).length === 0)
      .map((value) => `No ${noun} matches ${value}.${didYouMean(value, new Set(all.flatMap(of)))}`),
  );
}

function whyNone(all: readonly Operation[], { include = {} }: Settings): string {
  const atPath = filterOperations(all, { include: { path: include.path } });
  const methods = [...new Set(atPath.map(({ method }) => method))].join(', ');
  const isByPathAndMethod = include.path !== undefined && include.method !== undefined;
  const hint =
    isByPathAndMethod && methods ? ` ${asTexts(include.path).join(', ')} has ${methods}.` : '';
  return `Nothing passes all the filters.${hint}`;
}

/** Among many inputs, a value that one of them lacks may well be meant for another. */
function choose(
  all: readonly Operation[],
  { warn }: Input,
  settings: Settings,
  isOnlyInput: boolean,
): Operation[] {
  const { include, exclude } = settings;
  if (!include && !exclude) return [...all];
  const chosen = filterOperations(all, { include, exclude });
  const problems = isOnlyInput || chosen.length === 0 ? unmatched(all, include) : [];
  if (problems.length === 0 && chosen.length === 0) problems.push(whyNone(all, settings));
  if (problems.length > 0) throw new SpecsnipError(NO_MATCH, problems.join(' '));
  for (const problem of isOnlyInput ? unmatched(all, exclude) : []) {
    warn({ code: 'unused-filter', message: `Nothing is excluded. ${problem}` });
  }
  return chosen;
}

export interface Selection {
  /** Operations, or the entries of a HAR seen as such. */
  readonly operations: readonly Operation[];
  /** Their places in the whole input, counted from 0. */
  readonly positions: readonly number[];
}

export function select(input: Input, settings: Settings, isOnlyInput: boolean): Selection {
  const isHar = input.kind === 'har';
  const all = isHar ? input.data.log.entries.map(entryAsOperation) : input.operations;
  if (all.length === 0) {
    input.warn({ code: 'empty-input', message: `It has no ${isHar ? 'entries' : 'operations'}.` });
  }
  const operations = choose(all, input, settings, isOnlyInput);
  const chosen = new Set(operations);
  return { operations, positions: [...all.keys()].filter((index) => chosen.has(all[index]!)) };
}
