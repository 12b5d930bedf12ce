import { type FilesOptions, getMarkdown, getOverlay } from '../outputs';
import { getHtmlPage } from '../outputs/html';
import { annotatedCopy } from './annotated';
import type { Accepted } from './input';
import { documentOf, fileNameOf } from './job-input';
import type { Plan } from './plan';
import type { Job } from './run';
import type { Format } from './settings';
import { readPageTemplate } from './ui-server';

export function acceptedBy(format: Format): Accepted {
  return ['markdown', 'openapi', 'overlay'].includes(format) ? 'document' : 'any';
}

export function htmlPage(job: Job, overrides: FilesOptions = {}): string {
  const options = { ...job.options, name: fileNameOf(job), ...overrides };
  return getHtmlPage(readPageTemplate(), job.input.data, job.targets, options);
}

/** The whole of a format that is one text for each input. `path` is the file that it goes to. */
export function pageOf(job: Job, plan: Plan, path?: string): string | Uint8Array {
  const { targets, options } = job;
  if (plan.format === 'html') return htmlPage(job);
  if (plan.format === 'markdown') return getMarkdown(documentOf(job), targets, options);
  if (plan.format === 'openapi') return annotatedCopy(job, path);
  const syntax = /\.json$/i.test(path ?? '') ? 'json' : 'yaml';
  return getOverlay(documentOf(job), targets, { ...options, syntax });
}
