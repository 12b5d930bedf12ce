import type { Findings } from './examine';

const GOAL = 0.995;

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

function tally(entries: [string, number][]): string[] {
  const counts = new Map<string, number>();
  for (const [key, count] of entries) counts.set(key, (counts.get(key) ?? 0) + count);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([key, count]) => `  ${count}\t${key}`);
}

function largest(all: Findings[], measure: (findings: Findings) => number): string {
  const top = all.reduce((best, each) => (measure(each) > measure(best) ? each : best));
  return `${measure(top)} (${top.name})`;
}

function percent(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(2)}%`;
}

export function report(all: Findings[]): { text: string; isGood: boolean } {
  const crashes = all.filter(({ crash }) => crash !== undefined);
  const lost = sum(all.map((each) => each.lost));
  const requests = sum(all.map((each) => each.requests));
  const failures = all.flatMap((each) => each.failures);
  const causes = (isUnsatisfiable: boolean): [string, number][] =>
    failures
      .filter((each) => each.isUnsatisfiable === isUnsatisfiable)
      .map(({ cause }) => [cause, 1]);
  const valid = requests - failures.length;
  const withBody = sum(all.map((each) => each.requestsWithBody));
  const validWithBody = withBody - failures.filter(({ hasBody }) => hasBody).length;
  const satisfiable = requests - causes(true).length;
  const sizes = all.flatMap(({ bodySizes }) => bodySizes).sort((a, b) => a - b);
  const size = (share: number): number => sizes[Math.floor(share * (sizes.length - 1))];
  const lines = [
    `Documents: ${all.length}, crashed or hung: ${crashes.length}`,
    ...crashes.map(({ name, crash }) => `  ${name}: ${crash}`),
    `Operations: ${sum(all.map((each) => each.operations))}, lost: ${lost}`,
    ...all.filter((each) => each.lost > 0).map((each) => `  ${each.lost}\t${each.name}`),
    `Requests without examples: ${requests}, valid: ${valid} (${percent(valid, requests)}; ${percent(valid, satisfiable)} of the satisfiable)`,
    `Of these with a body: ${withBody}, valid: ${validWithBody} (${percent(validWithBody, withBody)})`,
    `Schemas that nothing can satisfy: ${causes(true).length}`,
    ...tally(causes(true)),
    `Other invalid requests: ${causes(false).length}`,
    ...tally(causes(false)),
    `JSON bodies: ${sizes.length}, characters: median ${size(0.5)}, 99th percentile ${size(0.99)}`,
    `Largest body: ${largest(all, ({ bodySizes }) => Math.max(0, ...bodySizes))}`,
    `Largest file: ${largest(all, ({ bytes }) => bytes)}`,
    `Deepest nesting: ${largest(all, ({ nesting }) => nesting)}`,
    `Slowest, in ms: ${largest(all, ({ milliseconds }) => milliseconds)}`,
    'Warnings, with the examples in:',
    ...tally(all.flatMap(({ warnings }) => Object.entries(warnings))),
  ];
  return {
    text: lines.join('\n'),
    isGood: crashes.length + lost === 0 && valid >= GOAL * satisfiable,
  };
}
