/** One call of curl, after the shell has done its part. */
export interface CurlCommand {
  readonly offset: number;
  /** The comment just above it. */
  readonly comment?: string;
  readonly args: readonly string[];
  /** What a pipe, a here-document or a redirection gives it. */
  readonly stdin?: string;
  /** The file that the shell sends its output to. */
  readonly output?: string;
  /** What was not understood. */
  readonly doubts: readonly string[];
  /** Why it cannot be read at all. */
  readonly fault?: string;
}

export function isCurlProgram(word: string | undefined): boolean {
  return /(?:^|[/\\])curl(?:\.exe)?$/i.test(word ?? '');
}

/** What curl is given, also behind a wrapper such as `sudo`, `time` or `docker exec`. */
export function curlArguments(words: readonly string[]): string[] | undefined {
  const at = words.findIndex(isCurlProgram);
  if (at < 0) return undefined;
  const args = words.slice(at + 1);
  if (at === 0) return args;
  const isMentioned = /^(?:echo|printf|rem)$/i.test(words[0]!);
  const isWrapped = /^(?:sudo|time|env|exec|call)$/.test(words[0]!) && at === 1;
  return isWrapped || (!isMentioned && args.some((arg) => arg.includes('://'))) ? args : undefined;
}
