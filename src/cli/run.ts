import { listWebhooks } from '../openapi';
import { isArazzo } from '../openapi/arazzo';
import { isUnusedValue } from '../builder';
import { counted } from './terminal';
import type { FilesOptions } from '../outputs/types';
import type { Warn } from '../base/diagnostics';
import { describeMasking, hidesCredentials } from '../request/mask/options';
import { type Accepted, type Input, inputName, readInput } from './input';
import type { Reporter } from './reporter';
import { checkFilters, NO_MATCH } from './filters';
import type { Settings } from './settings';

/** One input, read and filtered, with the options to pass to the library for it. */
export interface Job {
  readonly input: Input;
  readonly targets: readonly string[];
  readonly options: Settings & FilesOptions & { onWarning: Warn };
}

/** A note and no warning, so that `--strict` passes as it did. */
function noteWebhooks({ document, source }: Input, reporter: Reporter): void {
  const count = isArazzo(document) ? 0 : listWebhooks(document!).length;
  if (count === 0) return;
  reporter.note(
    `${source.name}: Left out ${counted(count, 'webhook')}; --webhooks gives them samples.`,
  );
}

/** One call of the command. */
export class Run {
  readonly locations: readonly string[];
  readonly settings: Settings;
  readonly reporter: Reporter;
  /** Off while the results themselves may appear on the screen. */
  showsProgress = true;
  /** Does all the work, and then leaves the files as they are. */
  isDry = false;
  /** The digest of each file that the command's outputs have put in folders, by its full path. */
  made = new Map<string, string>();
  /** The inputs that came to their end. */
  completed = 0;

  constructor(locations: readonly string[], settings: Settings, reporter: Reporter) {
    this.locations = locations;
    this.settings = settings;
    this.reporter = reporter;
  }

  /** Yields what `work` does for each input. One that fails is reported, and the others go on. */
  async *each<T>(
    accepted: Accepted,
    work: (job: Job) => Iterable<T> | AsyncIterable<T>,
  ): AsyncGenerator<T> {
    const unmatched: [error: unknown, name: string][] = [];
    for (const location of this.locations) {
      try {
        const input = await readInput(location, accepted, this.settings, this.reporter);
        let bodiesLeftOut = 0;
        yield* work(this.jobOf(input, () => bodiesLeftOut++));
        this.reportMasking(input, bodiesLeftOut);
        this.completed++;
      } catch (error) {
        if ((error as { code?: string }).code === NO_MATCH)
          unmatched.push([error, inputName(location)]);
        else this.reporter.failure(error, inputName(location));
      }
    }
    if (this.completed === 0) for (const each of unmatched) this.reporter.failure(...each);
  }

  /** The same, for work that yields nothing. */
  async forEach(accepted: Accepted, work: (job: Job) => Promise<void>): Promise<void> {
    const steps = this.each(accepted, async function* (job) {
      yield await work(job);
    });
    while (!(await steps.next()).done);
  }

  /** A note and no warning: masking is the default, so `--strict` accepts it. */
  private reportMasking({ source, masked }: Input, binaryBodiesLeftOut: number): void {
    const isChanged = masked && masked.size + binaryBodiesLeftOut > 0;
    if (!masked || (!isChanged && !hidesCredentials(this.settings))) return;
    const most = this.settings.verbose ? Infinity : undefined;
    const report = describeMasking({ secrets: [...masked.values()], binaryBodiesLeftOut }, most);
    const wayOut = isChanged ? ' --no-mask-credentials gives the exact requests.' : '';
    this.reporter.note(`${source.name}: ${report}${wayOut}`);
  }

  private jobOf(input: Input, onBodyLeftOut: () => void): Job {
    const { settings, reporter } = this;
    // Among many inputs, a value that one of them lacks may well be meant for another.
    const isOnlyInput = this.locations.length === 1;
    checkFilters(input, settings, isOnlyInput);
    const onWarning: Warn = (warning) => {
      if (isOnlyInput || !isUnusedValue(warning)) input.warn(warning);
    };
    input.findings.forEach(onWarning);
    if (input.document && settings.webhooks === undefined) noteWebhooks(input, reporter);
    const options: Job['options'] = {
      ...settings,
      onWarning,
      onMasked: (secret) => input.masked?.set(secret.placeholder, secret),
      onBodyLeftOut,
      onProgress: (done, total) => {
        if (this.showsProgress) reporter.progress(input.source.name, done, total);
      },
    };
    return { input, targets: settings.targets ?? [], options };
  }
}
