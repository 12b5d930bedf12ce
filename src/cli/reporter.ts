import { errorMessage, SpecsnipError, type Warning } from '../base/diagnostics';
import { isUsageError, type Settings } from './settings';
import { counted, type Paint, painter, printableLine, wantsColor } from './terminal';

/** The input that a warning is about. */
export interface Subject {
  readonly name: string;
  /** Says where a pointer stands, as `file:line:column`. */
  readonly locate?: (pointer: string) => string | undefined;
  /** Finding a line means reading it again, which is then not done for a mere warning. */
  readonly isLarge?: boolean;
}

/** The library goes on after these, but something that was asked for is missing or wrong. */
const ERROR_CODES = new Set(['broken-ref', 'operation-failed', 'invalid-har']);
/** Their messages start with the file. */
const PLACED_CODES = new Set(['unused-action', 'lenient-syntax']);
const SHOWN_OF_A_KIND = 10;
const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Everything that goes to stderr, and the exit code that follows from it. */
export class Reporter {
  private readonly isSilent: boolean;
  private exitCode = 0;
  private settings: Settings = {};
  private warnings = 0;
  private hidden = 0;
  private readonly seen = new Set<string>();
  private readonly shownByCode = new Map<string, number>();
  private nextProgress = Date.now() + PROGRESS_DELAY_MS;
  private showsProgress = false;

  /** A silent one only counts. */
  constructor(isSilent = false) {
    this.isSilent = isSilent;
  }

  configure(settings: Settings): void {
    this.settings = settings;
  }

  /** Whether `--strict` has turned a warning into failure. */
  get failsStrictly(): boolean {
    return this.settings.strict === true && this.warnings > 0;
  }

  note(message: string): void {
    if (!this.settings.quiet) this.print(() => printableLine(message));
  }

  /** What went well, which only a person at a terminal wants to read. */
  status(message: string): void {
    if (process.stderr.isTTY) this.note(message);
  }

  error(message: string, exitCode = 1): void {
    this.exitCode = Math.max(this.exitCode, exitCode);
    this.print((paint) => `${paint('red', 'error:')} ${printableLine(message)}`);
  }

  /** `name` is the input at fault, for messages that do not start with it. */
  failure(error: unknown, name?: string): void {
    if (error instanceof AggregateError) {
      for (const each of error.errors) this.failure(each, name);
      return;
    }
    const isKnown = error instanceof SpecsnipError;
    const message = isKnown ? error.message : `Unexpected failure: ${errorMessage(error)}`;
    const prefix = name === undefined || message.includes(name) ? '' : `${name}: `;
    this.error(prefix + message, isUsageError(error) ? 2 : 1);
    if (!isKnown && this.settings.verbose) console.error(error);
  }

  /** The same warning from many operations is shown once. */
  warn(
    { code, message, pointer }: Warning,
    { name, locate, isLarge }: Subject = { name: '' },
  ): void {
    const identity = `${name}\n${pointer}\n${message}`;
    if (this.seen.has(identity) || this.settings.ignoreWarnings?.includes(code)) return;
    this.seen.add(identity);
    const describe = (): string => {
      const wantsLine = !isLarge || ERROR_CODES.has(code) || this.settings.verbose;
      const place = (wantsLine && pointer && locate?.(pointer)) || name;
      const prefix = place && !PLACED_CODES.has(code) ? `${place}: ` : '';
      const isNamed = !pointer || message.includes(` at ${pointer}:`);
      return `${prefix}${message}${isNamed ? '' : ` (at ${pointer})`}`;
    };
    if (ERROR_CODES.has(code)) return this.error(describe());
    this.warnings++;
    if (this.settings.quiet && !this.settings.strict) return;
    const shown = this.shownByCode.get(code) ?? 0;
    this.shownByCode.set(code, shown + 1);
    if (shown >= SHOWN_OF_A_KIND && !this.settings.verbose) this.hidden++;
    else this.print((paint) => `${paint('yellow', 'warning:')} ${printableLine(describe())}`);
  }

  progress(name: string, done: number, total: number): void {
    if (Date.now() < this.nextProgress) return;
    this.nextProgress = Date.now() + PROGRESS_INTERVAL_MS;
    const { stderr, env } = process;
    if (this.isSilent || !stderr.isTTY || env.TERM === 'dumb' || this.settings.quiet) return;
    const line = `${done}/${total} ${printableLine(name)}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    this.showsProgress = true;
  }

  clearProgress(): void {
    if (this.showsProgress) process.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }

  /** Gives the exit code. */
  finish(): number {
    this.clearProgress();
    if (this.hidden > 0) {
      this.note(`${counted(this.hidden, 'more warning')} of these kinds; --verbose shows all.`);
    }
    if (this.failsStrictly) this.error(`${counted(this.warnings, 'warning')} under --strict.`);
    return this.exitCode;
  }

  private print(line: (paint: Paint) => string): void {
    if (this.isSilent) return;
    this.clearProgress();
    // With nobody left to read the messages, the work still goes on.
    if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => {});
    process.stderr.write(
      `${line(painter(wantsColor(process.stderr.isTTY, this.settings.color)))}\n`,
    );
  }
}
