import { TARGET_OPTIONS } from '../options/topics/targets';
import { jsonListing, textListing } from './listing';
import { planOutput } from './plan';
import { Run } from './run';
import { isTerminal, mayReachScreen, print } from './stdout';
import { wantsColor } from './terminal';

/** The main command. A listing on stdout needs none of the code that publishes. */
export async function generate({ locations, settings, reporter }: Run): Promise<void> {
  const plan = planOutput(settings, locations.length);
  const targets = settings.targets?.length ? settings.targets : [TARGET_OPTIONS.targets.default];
  const run = new Run(locations, { ...settings, targets }, reporter);
  run.showsProgress = plan.place !== 'stdout' || !mayReachScreen();
  if (plan.place === 'stdout' && plan.format === 'json') return print(jsonListing(run));
  if (plan.place === 'stdout' && plan.format === 'text') {
    const isColored = wantsColor(isTerminal(), run.settings.color);
    return print(textListing(run, isColored), isColored);
  }
  const { publish } = require('./publish.lazy') as typeof import('./publish.lazy');
  return publish(run, plan);
}
