#!/usr/bin/env node
import { fileError } from '../openapi/load/read-source.node';
import { runCommand } from './commands';
import { Reporter } from './reporter';

const reporter = new Reporter();

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // The reader has all that it wants, as after `| head`.
  if (error.code !== 'EPIPE') reporter.failure(fileError(error, '<stdout>'));
  process.exit(reporter.exitCode);
});

void runCommand(process.argv.slice(2), reporter)
  .catch((error: unknown) => reporter.failure(error))
  .then(() => {
    reporter.finish();
    process.exitCode = reporter.exitCode;
  });
