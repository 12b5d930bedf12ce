export type Noun = readonly [one: string, many: string];

export const OPERATIONS: Noun = ['operation', 'operations'];
export const REQUESTS: Noun = ['request', 'requests'];

const WHOLE_NUMBERS = new Intl.NumberFormat('en');

export function formatCount(count: number): string {
  return WHOLE_NUMBERS.format(count);
}

export function countOf(count: number, [one, many]: Noun): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

function threeDigits(value: number): number {
  return value >= 100 ? Math.round(value) : Number(value.toPrecision(3));
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  if (bytes < 999_500) return `${threeDigits(bytes / 1e3)} kB`;
  return `${threeDigits(bytes / 1e6)} MB`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 10) return `${Number(milliseconds.toFixed(1))} ms`;
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 120_000) return `${threeDigits(milliseconds / 1000)} s`;
  return `${threeDigits(milliseconds / 60_000)} min`;
}
