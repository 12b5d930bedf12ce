import { resolve } from 'node:path';
import { TARGET_OPTIONS } from '../options/topics/targets';
import { declareInputs } from './input-files';
import { jsonListing, textListing } from './listing';
import { type OutputPlan, planOutput } from './plan';
import { Reporter } from './reporter';
import { Run } from './run';
import { usageError } from './settings';
import { isTerminal, mayReachScreen, print } from './stdout';
import { wantsColor } from './terminal';

function publishing(): typeof import('./publish.lazy') {
  return require('./publish.lazy') as typeof import('./publish.lazy');
}

/** A listing on stdout needs none of the code that publishes. */
async function generateOne(
  { locations, settings, reporter }: Run,
  plan: OutputPlan,
  shared: Pick<Run, 'isDry' | 'made'>,
): Promise<void> {
  const targets = settings.targets?.length ? settings.targets : [TARGET_OPTIONS.targets.default];
  const run = new Run(locations, { ...settings, targets }, reporter);
  Object.assign(run, shared);
  reporter.configure(settings);
  run.showsProgress = plan.place !== 'stdout' || !mayReachScreen();
  if (plan.place === 'stdout' && plan.format === 'json') return print(jsonListing(run));
  if (plan.place === 'stdout' && plan.format === 'text') {
    const isColored = wantsColor(isTerminal(), run.settings.color);
    return print(textListing(run, isColored), isColored);
  }
  return publishing().publish(run, plan);
}

/** Throws for a mistake in any output before one is made. */
function planAll(runs: readonly Run[]): OutputPlan[] {
  const plans = runs.map(({ settings, locations }) => planOutput(settings, locations.length));
  const files = plans.flatMap(({ place, path }) =>
    place === 'file' || place === 'zip' ? resolve(path) : [],
  );
  const twice = files.find((path, index) => files.indexOf(path) < index);
  if (twice) throw usageError(`Two outputs would write ${twice}.`);
  const readingStdin = runs.filter(({ locations }) => locations.includes('-'));
  if (readingStdin.length > 1) throw usageError('Standard input can be read for one output only.');
  for (const { settings, locations } of runs) {
    if (
      settings.watch &&
      (locations.includes('-') || plans.some(({ place }) => place === 'stdout'))
    ) {
      throw usageError('--watch needs files or URLs to read, and --write, --output or --embed.');
    }
    // An earlier output must not replace a page that a later one fills.
    if (settings.embed && runs.length > 1) declareInputs(publishing().markedPages(settings));
  }
  return plans;
}

/**
 * Whether `--strict` will fail after something is written. Only a dry run can tell in time: the
 * files cannot all wait for the end, since an output may build on what an earlier one wrote.
 */
async function willFailStrictly(
  runs: readonly Run[],
  plans: readonly OutputPlan[],
): Promise<boolean> {
  const [{ settings, locations }] = runs as [Run];
  const writesOften = runs.length > 1 || (plans[0]!.place === 'inputs' && locations.length > 1);
  if (!settings.strict || settings.check || !writesOften) return false;
  const reporter = new Reporter(true);
  const shared = { isDry: true, made: new Map() };
  for (const [index, run] of runs.entries()) {
    const plan = plans[index]!;
    if (plan.place === 'stdout' || run.locations.includes('-')) continue;
    // The real run reports what went wrong.
    await generateOne(new Run(run.locations, run.settings, reporter), plan, shared).catch(
      (error: unknown) => reporter.failure(error),
    );
    if (reporter.finish() !== 0) return true;
  }
  return false;
}

/** The main command, with a run for each output. One that fails does not stop the others. */
export async function generate(runs: readonly Run[]): Promise<void> {
  const plans = planAll(runs);
  const shared = { isDry: await willFailStrictly(runs, plans), made: new Map() };
  for (const [index, plan] of plans.entries()) {
    const run = runs[index]!;
    await generateOne(run, plan, shared).catch((error: unknown) => run.reporter.failure(error));
  }
}
