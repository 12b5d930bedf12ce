// npm run sdks [PRESET...]: generates each real SDK, runs every sample, and prints the table of
// docs/corpus.md. It fails for a wrong sample, or when under 97% of a preset's send the same request.
import { join } from 'node:path';
import { inOneFile, OWN_SPECS } from '../../test/sdk/proof/documents';
import { GENERATORS, generateSdk } from '../../test/sdk/proof/generate';
import { prove, type Verdict } from '../../test/sdk/proof/prove';
import { scratchFolder } from '../../test/support/scratch';
import { corpusFile } from '../corpus/install';

const PUBLISHED = ['spotify.com', 'twilio.com/twilio_verify_v2', 'asana.com'];
const GOAL = 0.97;

async function verdictsOf(preset: string, file: string): Promise<Verdict[]> {
  const doc = await inOneFile(file);
  const folder = join(scratchFolder(), 'sdk');
  await generateSdk(preset, doc, folder);
  const verdicts = await prove(preset, doc, folder);
  for (const { operation, outcome, detail } of verdicts) {
    if (outcome !== 'same') console.error(`${preset} ${outcome}: ${operation}: ${detail}`);
  }
  return verdicts;
}

async function rowOf(preset: string): Promise<string[]> {
  const groups: Verdict[][] = [];
  for (const files of [Object.values(OWN_SPECS), ...PUBLISHED.map((name) => [corpusFile(name)])]) {
    const group: Verdict[] = [];
    for (const file of files) group.push(...(await verdictsOf(preset, file)));
    groups.push(group);
  }
  const count = (verdicts: Verdict[], wanted: Verdict['outcome']) =>
    verdicts.filter(({ outcome }) => outcome === wanted).length;
  const all = groups.flat();
  const share = count(all, 'same') / all.length;
  if (share < GOAL || count(all, 'wrong') > 0) process.exitCode = 1;
  return [
    `\`${preset}\``,
    ...groups.map((group) => `${count(group, 'same')} of ${group.length}`),
    `${(share * 100).toFixed(1)}%`,
    `${count(all, 'warned')}`,
    `${count(all, 'wrong')}`,
    `${all.filter(({ code }) => / as (?:never|components)|model_construct/.test(code ?? '')).length}`,
  ];
}

async function main(named: string[]) {
  const unknown = named.find((name) => !Object.hasOwn(GENERATORS, name));
  if (unknown) throw new Error(`There is no preset "${unknown}".`);
  const head = ['Preset', 'Our specs', ...PUBLISHED, 'Same', 'Warned', 'Wrong', 'Unchecked'];
  const print = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
  print(head);
  print(head.map(() => '---'));
  for (const preset of named.length > 0 ? named : Object.keys(GENERATORS))
    print(await rowOf(preset));
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
