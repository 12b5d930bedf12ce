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
  /** Those of its files that the script wrote, with their text. */
  readonly files: ReadonlyMap<string, string>;
  /** What was not understood. */
  readonly caveats: readonly string[];
  /** Why it cannot be read at all. */
  readonly fault?: string;
}

export function uncertainValue(name: string): string {
  return `Only running the script would tell the value of ${name}, so the snippet reads it from the environment.`;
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

/** The files that a script writes with text of its own. */
export class ScriptFiles {
  private readonly texts = new Map<string, string>();

  /** `text` is `undefined` when it is not known. */
  write(path: string, text: string | undefined, appends: boolean): void {
    const before = appends ? this.texts.get(path) : '';
    if (text === undefined || before === undefined) this.texts.delete(path);
    else this.texts.set(path, before + text);
  }

  namedIn(args: readonly string[]): Map<string, string> {
    const paths = args.map((arg) => arg.replace(/^@/, '')).filter((path) => this.texts.has(path));
    return new Map(paths.map((path) => [path, this.texts.get(path)!]));
  }
}
