// For run times that start slowly: many snippets take turns in one process.
import { inParallel, type Job } from '../wire/runner';
import { type Outcome, run } from './toolchain';

/** A launcher writes this to both of its streams after each snippet. */
const END_OF_SNIPPET = '\x1e';
const TIMEOUT = 600_000;

/** A snippet that failed has written to standard error; one that never ended has no exit code. */
function splitOutcome(whole: Outcome, count: number): Outcome[] {
  const { stdout, stderr } = whole;
  // A lone snippet may end the process itself.
  if (count === 1 && !stdout.includes(END_OF_SNIPPET)) return [whole];
  const [outputs, errors] = [stdout.split(END_OF_SNIPPET), stderr.split(END_OF_SNIPPET)];
  return Array.from({ length: count }, (_, index) =>
    index < outputs.length - 1
      ? { exitCode: errors[index] ? 1 : 0, stdout: outputs[index], stderr: errors[index] }
      : { exitCode: null, stdout: '', stderr: `the launcher stopped early: ${errors.at(-1)}` },
  );
}

interface Plan {
  /** The command that runs the jobs with these indexes, in order. */
  launcher: (indexes: number[]) => string[];
  /** Runs one job as a reader would. It is given the first job and those that `alone` matches. */
  usual: (job: Job) => Promise<Outcome>;
  /** Code that changes the whole process. */
  alone?: RegExp;
  env?: Record<string, string>;
}

export async function runInTurns(jobs: Job[], { launcher, usual, alone, env }: Plan) {
  const outcomes: Outcome[] = [];
  const launch = async (indexes: number[]) => {
    const { folder, env: credentials } = jobs[indexes[0]];
    const options = { cwd: folder, env: { ...credentials, ...env }, timeout: TIMEOUT };
    const all = splitOutcome(await run(launcher(indexes), options), indexes.length);
    indexes.forEach((index, turn) => (outcomes[index] = all[turn]));
  };
  const together: number[] = [];
  const tasks = jobs.flatMap((job, index) => {
    if (index === 0 || alone?.test(job.code))
      return async () => void (outcomes[index] = await usual(job));
    if (job.alone || job.waits) return Object.assign(() => launch([index]), { waits: job.waits });
    together.push(index);
    return [];
  });
  if (together.length > 0) tasks.unshift(() => launch(together));
  await inParallel(tasks, (task) => task());
  return outcomes;
}

/** What a compiler said, shared out among the jobs: it names each source `case<index>`. */
export function compilerComplaints(jobs: Job[], { exitCode, stdout, stderr }: Outcome) {
  const said = `${stdout}${stderr}`.trim();
  if (exitCode === 0 && said === '') return undefined;
  const lines = said.split('\n');
  const isShared = /case\d+\W/.test(said);
  return jobs.map((_, index): Outcome => {
    const own = lines.filter((line) => new RegExp(`case${index}\\W`).test(line)).join('\n');
    return {
      exitCode: 1,
      stdout: '',
      stderr: own || (isShared ? 'another snippet did not compile' : said),
    };
  });
}
