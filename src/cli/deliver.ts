import { Comparison, type Destination, Staging } from './destination';
import type { Run } from './run';
import { counted } from './terminal';

function summary(paths: readonly string[], folder: string | undefined): string {
  if (paths.length < 2) return paths[0] ? `Wrote ${paths[0]}.` : 'Nothing to change.';
  return `Wrote ${counted(paths.length, 'file')}${folder ? ` to ${folder}` : ''}.`;
}

/**
 * All that `fill` adds appears, or none of it. It gives `false` to take it back. The result is the
 * paths that were written or are stale, and `undefined` when it was taken back.
 */
export async function deliver(
  { settings, reporter, isDry }: Run,
  folder: string | undefined,
  fill: (destination: Destination) => Promise<boolean | void>,
): Promise<string[] | undefined> {
  const destination = settings.check || isDry ? new Comparison() : new Staging();
  try {
    if ((await fill(destination)) === false || isDry || (reporter.failsStrictly && !settings.check))
      return undefined;
    const paths = destination.commit();
    if (settings.check) {
      for (const path of paths) reporter.error(`${path} is missing or out of date.`);
    } else {
      reporter.status(summary(paths, folder));
    }
    return paths;
  } finally {
    destination.discard();
  }
}
