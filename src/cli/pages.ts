import { getMarkdown, getOverlay } from '../outputs';
import { stringifyJson, toJson } from '../base/json';
import { BUILT_IN_LANGUAGES } from '../clients/languages';
import { findTarget } from '../clients/registry';
import { getHar, getHttpFile, getPostmanCollection } from '../outputs/collections';
import { filledPage } from '../outputs/html';
import { annotatedCopy } from './annotated';
import type { Accepted } from './input';
import { documentOf, fileNameOf, stemOf } from './job-input';
import type { OutputPlan } from './plan';
import type { Job } from './run';
import { printable } from './terminal';
import type { Format } from './settings';
import { readPageTemplate } from './page-template';

export function acceptedBy(format: Format): Accepted {
  if (format === 'markdown') return 'description';
  return ['openapi', 'overlay'].includes(format) ? 'document' : 'any';
}

export function htmlPage(job: Job, reader: 'public' | 'owner' = 'public'): string {
  const { includeInternal = reader === 'owner' } = job.options;
  const options = { ...job.options, name: fileNameOf(job), includeInternal };
  const targets = job.targets.filter((id) => {
    const target = findTarget(id);
    if (!target || BUILT_IN_LANGUAGES[target.language.id]?.().clients.includes(target.client))
      return true;
    const message = `The page holds no plug-ins, so it lacks ${target.id}.`;
    job.options.onWarning({ code: 'ignored-option', message });
    return false;
  });
  return filledPage(readPageTemplate(), job.input.data, targets, options, reader);
}

/** Controls are escaped, which leaves the data as it is and keeps them from a terminal. */
export function jsonText(value: object): string {
  return `${printable(stringifyJson(toJson(value), '  '))}\n`;
}

/** The whole of a format that is one text for each input. `path` is the file that it goes to. */
export function pageOf(job: Job, plan: OutputPlan, path?: string): string | Uint8Array {
  const { targets, options } = job;
  if (plan.format === 'html') return htmlPage(job);
  if (plan.format === 'har') return jsonText(getHar(job.input.data, options));
  if (plan.format === 'http') return getHttpFile(job.input.data, options);
  if (plan.format === 'postman') {
    return jsonText(getPostmanCollection(job.input.data, { ...options, name: stemOf(job) }));
  }
  if (plan.format === 'markdown') return getMarkdown(documentOf(job), targets, options);
  if (plan.format === 'openapi') return annotatedCopy(job, path);
  const syntax = /\.json$/i.test(path ?? '') ? 'json' : 'yaml';
  return getOverlay(documentOf(job), targets, { ...options, syntax });
}
