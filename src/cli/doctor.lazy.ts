import { passes } from '../api/filter';
import { listOperations } from '../openapi';
import { diagnose, type Finding } from '../doctor/diagnose.node';
import { EXTERNAL_KEY, placeOf } from '../openapi/load';
import { positionIn } from '../openapi/load/locate';
import { splitPointer } from '../base/pointer';
import { documentOf } from './job-input';
import type { Job, Run } from './run';
import { isTerminal, print } from './stdout';
import { counted, type Paint, painter, printableLine, wantsColor } from './terminal';

/** As `--format json` prints it. The pointer leads into `file`. */
interface Place {
  readonly pointer: string;
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

interface PlacedFinding extends Omit<Finding, 'from'>, Place {
  readonly from?: Place;
}

interface Group {
  /** The component or the operation to edit. */
  readonly definition: string;
  readonly findings: PlacedFinding[];
}

/** How each kind is labelled and counted. */
const KINDS = {
  'filler-example': ['red', 'the example says nothing:', 'filler example'],
  guessed: ['yellow', 'guessed', 'guessed value'],
  invented: ['dim', 'invented', 'invented value'],
  inferred: ['dim', 'inferred', 'inferred value'],
  disagreement: ['yellow', 'examples disagree:', 'disagreement'],
  'empty-body': ['yellow', 'the body says nothing:', 'empty request'],
  'invalid-example': ['red', 'invalid example:', 'invalid example'],
  'invalid-structure': ['dim', 'invalid structure:', 'structural fault'],
  'no-security': ['dim', 'security:', ''],
} as const;

/** A kind's colour is its rank. `--strict` accepts the last, which spoils no sample. */
const RANKS = ['red', 'yellow', 'dim'];

function rankOf({ findings }: Group): number {
  return RANKS.findIndex((colour) => findings.some(({ kind }) => KINDS[kind][0] === colour));
}

function definitionAt(pointer: string): string {
  const [section = 'the document', name = '', member = ''] = splitPointer(pointer);
  if (section === EXTERNAL_KEY) return member;
  if (section === 'components') return `components.${name}.${member}`;
  if (section !== 'paths' && section !== 'webhooks') return name ? `${section}.${name}` : section;
  const isOperation = !/^(?:|parameters|servers|additionalOperations)$/.test(member);
  return isOperation ? `${member.toUpperCase()} ${name}` : name;
}

function placeAt(job: Job, inDocument: string): Place {
  const { source, pointer } = placeOf(documentOf(job), inDocument)!;
  return { pointer, file: source.name, ...positionIn(source, pointer) };
}

function placed(job: Job, { from, ...finding }: Finding): PlacedFinding {
  return {
    ...finding,
    ...placeAt(job, finding.pointer),
    from: from ? placeAt(job, from) : undefined,
  };
}

function placeText({ file, line, column }: Place): string {
  return printableLine([file, line, column].filter(Boolean).join(':'));
}

/** The worst first, and then in the order of the files and their lines. */
async function* groupsOf(job: Job): AsyncGenerator<Group> {
  const { options } = job;
  const isPartial = (options.include ?? options.exclude) !== undefined;
  const operations = listOperations(documentOf(job)).filter(passes(options));
  const findings = (await diagnose(documentOf(job), operations, { ...options, isPartial }))
    .map((finding) => ({ definition: definitionAt(finding.pointer), found: placed(job, finding) }))
    .sort(({ found: a }, { found: b }) =>
      a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1,
    );
  const groups = new Map<string, Group>();
  for (const { definition, found } of findings) {
    const key = `${found.file} ${definition}`;
    if (!groups.has(key)) groups.set(key, { definition, findings: [] });
    groups.get(key)!.findings.push(found);
  }
  yield* [...groups.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

function findingLine(finding: PlacedFinding, paint: Paint): string {
  const { kind, from, message, operations = [] } = finding;
  const [colour, label] = KINDS[kind];
  const origin = from ? ` (${placeText(from)})` : '';
  const others = operations.length > 1 ? ` and ${operations.length - 1} more` : '';
  const users = operations.map(
    (first) => ` ${paint('dim', printableLine(`in ${first}${others}`))}`,
  );
  return `  ${placeText(finding)}  ${paint(colour, label)} ${printableLine(message)}${origin}${users[0] ?? ''}\n`;
}

function* textReport(groups: readonly Group[], paint: Paint): Generator<string> {
  for (const { definition, findings } of groups) {
    yield `${paint('bold', printableLine(definition))}\n`;
    for (const finding of findings) yield findingLine(finding, paint);
    yield '\n';
  }
  const all = groups.flatMap(({ findings }) => findings);
  const counts = Object.entries(KINDS).flatMap(([kind, [, , noun]]) => {
    const count = all.filter((finding) => finding.kind === kind).length;
    return (count > 0 && noun !== '') || kind === 'invented' || kind === 'invalid-example'
      ? counted(count, noun)
      : [];
  });
  const last = counts.pop();
  yield `${counts.join(', ')} and ${last}, in ${counted(groups.length, 'definition')}.\n`;
}

export async function doctor(run: Run): Promise<void> {
  const { settings, reporter } = run;
  const groups: Group[] = [];
  for await (const group of run.each('document', groupsOf)) groups.push(group);
  reporter.clearProgress();
  if (run.completed === 0) return;
  if (settings.format === 'json') await print([`${JSON.stringify(groups, null, 2)}\n`]);
  else await print(textReport(groups, painter(wantsColor(isTerminal(), settings.color))), true);
  const faulty = groups.filter((group) => RANKS[rankOf(group)] !== 'dim');
  if (settings.strict && faulty.length > 0) {
    reporter.error(`${counted(faulty.length, 'definition')} to fix under --strict.`);
  }
}
