// The report of `verify`, for people: one paragraph for each cause.
import { addTo } from '../base/groups';
import { type Cause, causesOf, driftLines, resultName } from '../verify/report/causes';
import type { VerifyReport, VerifyResult } from '../verify/types';
import { counted, type Paint, printable, printableLine } from './terminal';

const NAMES_SHOWN = 3;

function namesOf(results: readonly VerifyResult[]): string[] {
  return [...new Set(results.map(resultName))];
}

function listed(results: readonly VerifyResult[], isVerbose: boolean): string {
  const names = namesOf(results);
  const rest = isVerbose ? 0 : names.length - NAMES_SHOWN;
  return rest > 1 ? `${names.slice(0, NAMES_SHOWN).join(', ')} and ${rest} more` : names.join(', ');
}

function targetsOf(results: readonly VerifyResult[]): string {
  const targets = [...new Set(results.flatMap(({ target }) => target ?? []))];
  return targets.length > 0 ? ` (${targets.join(', ')})` : '';
}

function paragraph({ kind, results, blocks }: Cause, paint: Paint, isVerbose: boolean): string {
  const { status, message = '', place, fix, known, blockedBy } = results[0]!;
  const count = namesOf(results).length;
  const subject = count === 1 ? resultName(results[0]!) : counted(count, 'operation');
  const word =
    kind === 'blocked' || kind === 'skipped'
      ? paint('yellow', kind)
      : paint(known ? 'dim' : 'red', known ? 'known' : 'failed');
  const isOneFailure = kind === 'failed' && count === 1;
  // Of the results that one step blocks, show the message that names that step.
  const root = results.find((each) => blockedBy !== undefined && each.message?.includes(blockedBy));
  const said =
    kind === 'blocked' ? (root?.message ?? message) : [status, message].filter(Boolean).join(' ');
  const lines = [
    kind === 'credentials' ? `The server refuses the credentials: ${said}` : said,
    kind === 'credentials' &&
      'Check the variables that they are read from, and --security. If the document names no scheme, add the header under "headers".',
    count > 1 && listed(results, isVerbose),
    blocks.length > 0 &&
      `blocks ${counted(namesOf(blocks).length, 'other')}${isVerbose ? `: ${listed(blocks, true)}` : ''}`,
    fix && 'It passes with this in the config file:',
  ];
  return [
    `${word}  ${paint('bold', printableLine(subject + targetsOf(results)))}${isOneFailure && place ? `  ${printableLine(place)}` : ''}`,
    ...lines.flatMap((line) => (line ? `  ${printableLine(line)}` : [])),
    ...(fix
      ? printable(fix)
          .split('\n')
          .map((line) => `    ${line}`)
      : []),
    '\n',
  ].join('\n');
}

/** Operations that share a schema mostly share its drift, so they share a paragraph. */
function* driftParagraphs(
  results: readonly VerifyResult[],
  paint: Paint,
  isVerbose: boolean,
): Generator<string> {
  const groups = new Map<string, VerifyResult[]>();
  for (const result of results.filter(({ drift, known }) => drift && (isVerbose || !known))) {
    const key = driftLines(result).join('\n');
    addTo(groups, key, result);
  }
  for (const group of groups.values()) {
    const lines = driftLines(group[0]!);
    const rest = isVerbose ? 0 : lines.length - NAMES_SHOWN;
    const place = namesOf(group).length === 1 && group[0]!.place;
    yield `${paint('yellow', 'drift')}  ${paint('bold', printableLine(listed(group, isVerbose)))}${place ? `  ${printableLine(place)}` : ''}\n`;
    for (const line of rest > 1 ? [...lines.slice(0, NAMES_SHOWN), `and ${rest} more`] : lines)
      yield `  ${printableLine(line)}\n`;
    yield '\n';
  }
}

export function leftoverLines({ leftovers = [] }: VerifyReport): string[] {
  return leftovers.map(
    ({ name, createdBy, reason }) =>
      `Could not remove ${name || 'what was'}${name ? ',' : ''} made by ${createdBy}. ${reason}`,
  );
}

export function* textReport(
  report: VerifyReport,
  paint: Paint,
  isVerbose: boolean,
): Generator<string> {
  const { summary, results, mended = [] } = report;
  for (const cause of causesOf(results)) {
    if (isVerbose || !cause.results[0]!.known) yield paragraph(cause, paint, isVerbose);
  }
  yield* driftParagraphs(results, paint, isVerbose);
  for (const line of leftoverLines(report)) yield `${printableLine(line)}\n`;
  if (mended.length > 0) {
    yield (
      printableLine(
        `No longer failing, so --update-baseline can drop them: ${mended.map(resultName).join(', ')}`,
      ) + '\n'
    );
  }
  const known = results.filter((result) => result.known && result.outcome === 'failed').length;
  const drifting = results.filter(({ drift }) => drift).length;
  const failed = `${summary.failed} failed${known > 0 ? ` (${known} in the baseline)` : ''}`;
  yield `${summary.passed} passed${drifting > 0 ? ` (${drifting} with drift)` : ''}, ${failed}, ${summary.blocked} blocked, ${summary.skipped} skipped.\n`;
}
