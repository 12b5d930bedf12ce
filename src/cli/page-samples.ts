// What the pages under `embed` show, for `verify` to run. The pages are only read.
import { resolve } from 'node:path';
import { documentEntries } from '../api';
import type { SnippetOptions } from '../api/types';
import { reshapedEntry } from '../api/reshape';
import { SpecsnipError } from '../base/diagnostics';
import { stringifyJson, toJson } from '../base/json';
import { operationName } from '../openapi';
import { optionsIn } from '../options/table';
import {
  findSubject,
  entryNamedBy,
  optionsWith,
  shapingBlocks,
  type Source,
} from '../outputs/embed/subject';
import { trustedPart } from '../outputs/embed/trust';
import type { Block } from '../outputs/embed/page';
import type { PageSample } from '../verify/plan/run-plan';
import { reportProblems, sourceOf } from './embed';
import { openPages } from './page-files';
import type { Job, Run } from './run';
import type { Settings } from './settings';

/** The options that decide a request, without its server. */
function requestPart(options: SnippetOptions, workflow: string | undefined): SnippetOptions {
  const names = [...optionsIn(['operation']).map(([name]) => name), 'operations', 'seed', 'locale'];
  const part = Object.entries(options).filter(
    ([name]) => name !== 'server' && names.includes(name),
  );
  const steps = workflow === undefined ? undefined : options.workflows?.[workflow];
  return { ...Object.fromEntries(part), workflows: steps && { [workflow!]: steps } };
}

function withoutUntrusted(block: Block, { reporter }: Run): Block {
  const dropped = new Set<string>();
  const options = trustedPart(block.options, (name) => dropped.add(name));
  if (dropped.size > 0) {
    reporter.note(
      `${block.place}: verify runs this block without its ${[...dropped].join(', ')}, which only the config may set.`,
    );
  }
  return { ...block, options };
}

function isInputOf({ locations }: Run, location: string): boolean {
  return resolve(locations[0]!) === resolve(location);
}

function* samplesOf(output: Settings, job: Job, run: Run): Generator<PageSample> {
  const ofRun = sourceOf(job);
  const options = {
    ...ofRun.options,
    ...requestPart(output, undefined),
    workflows: output.workflows,
    server: undefined,
    onWarning: undefined,
  };
  const source: Source = { ...ofRun, options, list: documentEntries(ofRun.doc, options) };
  const isOnlyInput = (output.input ?? []).every((each) => isInputOf(run, each));
  for (const { page } of openPages(output)) {
    if (reportProblems(page, page.problems, run.reporter)) continue;
    const blocks = page.blocks.map((block) => withoutUntrusted(block, run));
    for (const block of blocks) {
      // It may name something of another input.
      if (!isOnlyInput && !entryNamedBy(block, source.list)) continue;
      try {
        const subject = findSubject([source], block);
        const { workflow } = subject.item;
        const shaped = optionsWith(subject, shapingBlocks(block, blocks));
        // Throws for an option that matches nothing in the document.
        reshapedEntry(source.doc, source.list, subject.item, shaped);
        const operation = workflow === undefined ? operationName(subject.item) : undefined;
        yield { place: block.place, operation, workflow, options: requestPart(shaped, workflow) };
      } catch (error) {
        if (!(error instanceof SpecsnipError)) throw error;
        reportProblems(page, [{ line: block.line, message: error.message }], run.reporter);
      }
    }
  }
}

/** Reports the mistakes in the pages. Blocks that show the same request give one sample. */
export function pageSamples(job: Job, run: Run): PageSample[] {
  const keyOf = ({ operation, workflow, options }: Omit<PageSample, 'place'>): string =>
    stringifyJson(toJson([operation, workflow, Object.entries(options).sort()]));
  const outputs = run.settings.outputs!.filter(
    ({ embed, input }) =>
      embed && (input === run.settings.input || input?.some((each) => isInputOf(run, each))),
  );
  const seen = new Set<string>();
  return outputs
    .flatMap((output) => [...samplesOf(output, job, run)])
    .filter((sample) => {
      seen.add(keyOf({ ...sample, options: requestPart(job.options, sample.workflow) }));
      return !seen.has(keyOf(sample)) && seen.add(keyOf(sample));
    });
}
