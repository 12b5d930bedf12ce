// Measures how many curl samples real servers accept as printed.
//   npm run servers -- [NAME…] [--details FILE] [--keycloak-document FILE]
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { type Outcome, runAsPrinted } from './as-printed';
import { chosenServers, DOCUMENT_FLAG, isolate, startServer } from './servers';

/** A floor. Keycloak and PowerDNS refuse their first create, and so nearly everything. */
const GOAL = 0.35;

function accepted(outcomes: readonly Outcome[]): number {
  return outcomes.filter(({ status }) => status >= 200 && status < 300).length;
}

function line(name: string, outcomes: readonly Outcome[]): string {
  const share = ((100 * accepted(outcomes)) / outcomes.length).toFixed(1);
  return `${name}: ${accepted(outcomes)} of ${outcomes.length} accepted (${share}%)`;
}

const { values, positionals } = parseArgs({
  options: { details: { type: 'string' }, ...DOCUMENT_FLAG },
  allowPositionals: true,
});
const names = chosenServers(positionals, values);
isolate(names);

async function main(): Promise<void> {
  const details: Record<string, Outcome[]> = {};
  for (const name of names) {
    const server = startServer(name);
    try {
      details[name] = await runAsPrinted(server);
    } finally {
      server.stop();
    }
    console.log(line(name, details[name]));
  }
  if (values.details) writeFileSync(values.details, JSON.stringify(details, null, 2));
  if (positionals.length === 0) {
    const all = Object.values(details).flat();
    console.log(line('In all', all));
    process.exitCode = accepted(all) >= GOAL * all.length ? 0 : 1;
  }
}

void main();
