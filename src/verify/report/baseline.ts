import { SpecsnipError } from '../../base/diagnostics';
import { asFields, isFields } from '../../base/read';
import type { Baseline, BaselineEntry, VerifyResult } from '../types';

function identity({ method, path, target = '' }: BaselineEntry): string {
  return `${path} ${method} ${target}`;
}

/** `name` is the file, or the option. */
export function checkBaseline(data: unknown, name: string): asserts data is Baseline {
  const { failures } = asFields(data);
  const isEntry = (entry: unknown): boolean =>
    isFields(entry) && typeof entry.method === 'string' && typeof entry.path === 'string';
  const bad = Array.isArray(failures) ? failures.findIndex((entry) => !isEntry(entry)) : undefined;
  if (bad === -1) return;
  const fault =
    bad === undefined
      ? 'it has no list of "failures"'
      : `failures[${bad}] needs a "method" and a "path"`;
  throw new SpecsnipError('invalid-option', `${name} is not a baseline: ${fault}.`);
}

/** Marks the failures that it holds, and gives those of its own that now pass. */
export function applyBaseline(
  results: readonly VerifyResult[],
  { failures }: Baseline,
): BaselineEntry[] {
  const known = new Set(failures.map(identity));
  for (const result of results) {
    if (result.outcome === 'failed' && known.has(identity(result))) result.known = true;
  }
  const passed = new Set(results.filter(({ outcome }) => outcome === 'passed').map(identity));
  return failures.filter((entry) => passed.has(identity(entry)));
}

/** What was not tried this time stays, so that a run with filters or other targets loses nothing. */
export function updatedBaseline(results: readonly VerifyResult[], old: Baseline): Baseline {
  const tried = new Set(
    results.filter(({ outcome }) => outcome === 'passed' || outcome === 'failed').map(identity),
  );
  const failures = [
    ...old.failures.filter((entry) => !tried.has(identity(entry))),
    ...results
      .filter(({ outcome }) => outcome === 'failed')
      .map(({ method, path, target }) => ({ method, path, target })),
  ];
  return { failures: failures.sort((a, b) => (identity(a) < identity(b) ? -1 : 1)) };
}

/** One failure to a line, with nothing that differs between runs, so that a diff says what changed. */
export function baselineText({ failures }: Baseline): string {
  const lines = failures.map((entry) => `\n    ${JSON.stringify(entry)}`);
  return `{\n  "failures": [${lines.join(',')}${lines.length > 0 ? '\n  ' : ''}]\n}\n`;
}
