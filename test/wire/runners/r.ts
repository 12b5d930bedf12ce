import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { run, TOOLS, versionOf } from '../../support/toolchain';
import { eachWith, type Job, type Runner, versions } from '../runner';

const RSCRIPT = join(TOOLS, 'r/bin/Rscript');

// R starts slowly, so one process loads the packages and forks once for each folder.
const forkEach = (library: string) => `
invisible(lapply(c("${library}", "curl", "jsonlite"), loadNamespace))
options(warn = 1)
invisible(parallel::mclapply(commandArgs(TRUE), function(folder) {
  setwd(folder)
  do.call(Sys.setenv, jsonlite::read_json("env.json"))
  output <- file("stdout.txt", "w")
  errors <- file("stderr.txt", "w")
  sink(output)
  sink(errors, type = "message")
  failed <- inherits(try(source("main.r", print.eval = TRUE)), "try-error")
  flush(output)
  flush(errors)
  cat(as.integer(failed), file = "status.txt")
}, mc.preschedule = FALSE, mc.cores = ${Math.max(availableParallelism(), 2)}))
`;

function outcomeIn({ folder }: Job, batchErrors: string) {
  const read = (name) => readFileSync(join(folder, `${name}.txt`), 'utf8');
  return existsSync(join(folder, 'status.txt'))
    ? { exitCode: Number(read('status')), stdout: read('stdout'), stderr: read('stderr') }
    : { exitCode: null, stdout: '', stderr: batchErrors };
}

function runner(library: string): Runner {
  return {
    target: `r_${library}`,
    tool: library,
    version: () =>
      versions({
        [library]: versionOf([RSCRIPT, '-e', `packageVersion("${library}")`]),
        R: versionOf([RSCRIPT, '--version']),
      }),
    async run(jobs, scratch) {
      // A fork's output is read only at its end, which is too late for a stream.
      const usual = jobs.filter(({ name }, index) => index === 0 || name.includes('stream'));
      const forked = jobs.filter((job) => !usual.includes(job));
      for (const { folder, env } of forked)
        writeFileSync(join(folder, 'env.json'), JSON.stringify(env));
      const driver = join(scratch, 'driver.R');
      writeFileSync(driver, forkEach(library));
      const [alone, batch] = await Promise.all([
        eachWith(({ fileName }) => [RSCRIPT, fileName])(usual),
        run([RSCRIPT, driver, ...forked.map(({ folder }) => folder)], { timeout: 300_000 }),
      ]);
      return jobs.map((job) => alone[usual.indexOf(job)] ?? outcomeIn(job, batch.stderr));
    },
    note: 'The streams and one more case run by `Rscript main.r`, and the others each in a fork of one R process.',
  };
}

export const runners = [runner('httr'), runner('httr2')];
