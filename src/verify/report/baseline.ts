// The known failures and the known drift, which do not fail a run.
import { SpecsnipError } from '../../base/diagnostics';
import { asFields, isFields } from '../../base/read';
import type { Baseline, BaselineEntry, VerifyResult } from '../types';
import { generalPointer } from './drift';

function identity({
  method,
  path,
  target = '',
  workflow = '',
  pointer = '',
}: BaselineEntry): string {
  return [path, method, target, workflow, pointer].join(' ');
}

function entryOf({ method, path, target, workflow }: VerifyResult): BaselineEntry {
  return { method, path, target, workflow };
}

/** Drift does not depend on the client, so these entries have no target. */
function driftEntries({ method, path, drift = [] }: VerifyResult): BaselineEntry[] {
  return drift.map(({ pointer }) => ({ method, path, pointer: generalPointer(pointer) }));
}

/** `name` is the file, or the option. */
export function checkBaseline(data: unknown, name: string): asserts data is Baseline {
  const { failures, drift = [] } = asFields(data);
  const isEntry = (entry: unknown): boolean =>
    isFields(entry) && typeof entry.method === 'string' && typeof entry.path === 'string';
  for (const [key, list] of Object.entries({ failures, drift })) {
    const bad = Array.isArray(list) ? list.findIndex((entry) => !isEntry(entry)) : undefined;
    if (bad === -1) continue;
    const fault =
      bad === undefined
        ? `it has no list of "${key}"`
        : `${key}[${bad}] needs a "method" and a "path"`;
    throw new SpecsnipError('invalid-option', `${name} is not a baseline: ${fault}.`);
  }
}

/** Marks the results that it holds, and gives those of its failures that now pass. */
export function applyBaseline(
  results: readonly VerifyResult[],
  { failures, drift = [] }: Baseline,
): BaselineEntry[] {
  const knownFailures = new Set(failures.map(identity));
  const knownDrift = new Set(drift.map(identity));
  for (const result of results) {
    const isKnown =
      result.outcome === 'failed'
        ? knownFailures.has(identity(result))
        : result.drift && driftEntries(result).every((entry) => knownDrift.has(identity(entry)));
    if (isKnown) result.known = true;
  }
  const having = (outcome: string): Set<string> =>
    new Set(results.filter((each) => each.outcome === outcome).map(identity));
  const [passed, failed] = [having('passed'), having('failed')];
  return failures.filter((entry) => passed.has(identity(entry)) && !failed.has(identity(entry)));
}

function sorted(entries: readonly BaselineEntry[]): BaselineEntry[] {
  const distinct = new Map(entries.map((entry) => [identity(entry), entry]));
  return [...distinct.keys()].sort().map((key) => distinct.get(key)!);
}

/** What was not tried this time stays, so that a run with filters or other targets loses nothing. */
export function updatedBaseline(results: readonly VerifyResult[], old: Baseline): Baseline {
  const passed = results.filter(({ outcome }) => outcome === 'passed');
  const failed = results.filter(({ outcome }) => outcome === 'failed');
  const tried = new Set([...passed, ...failed].map(identity));
  const checked = new Set(passed.map(({ method, path }) => identity({ method, path })));
  return {
    failures: sorted([
      ...old.failures.filter((entry) => !tried.has(identity(entry))),
      ...failed.map(entryOf),
    ]),
    drift: sorted([
      ...(old.drift ?? []).filter(({ method, path }) => !checked.has(identity({ method, path }))),
      ...passed.flatMap(driftEntries),
    ]),
  };
}

/** One entry to a line, with nothing that differs between runs, so that a diff says what changed. */
export function baselineText({ failures, drift = [] }: Baseline): string {
  const lists = Object.entries({ failures, ...(drift.length > 0 && { drift }) }).map(
    ([key, entries]) => {
      const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`);
      return `  "${key}": [${lines.join(',')}${lines.length > 0 ? '\n  ' : ''}]`;
    },
  );
  return `{\n${lists.join(',\n')}\n}\n`;
}
