import { basename, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Document } from '../openapi';
import { detectEncoding, encodeText } from '../openapi/load';
import { readFileBytes } from '../source/read-source.node';
import {
  type AnnotatedFile,
  annotateFiles,
  type FilesOptions,
  getMarkdown,
  getOverlay,
} from '../outputs';
import { getHtmlPage } from '../outputs/html';
import { SpecsnipError } from '../base/diagnostics';
import type { Accepted } from './input';
import type { Plan } from './plan';
import type { Job } from './run';
import type { Format } from './settings';
import { readPageTemplate } from './ui-server';

export function acceptedBy(format: Format): Accepted {
  return ['markdown', 'openapi', 'overlay'].includes(format) ? 'document' : 'any';
}

/** For the formats that `acceptedBy` gives nothing else. */
export function documentOf({ input }: Job): Document {
  return input.document!;
}

/** The input's file name, without its folders and a URL's query. */
export function fileNameOf({ input: { source } }: Job): string {
  const isWeb = source.url?.startsWith('http');
  const name = basename(isWeb ? new URL(source.name).pathname : source.name);
  return name.replace(/^<stdin>$/, 'stdin') || 'index';
}

export function stemOf(job: Job): string {
  const name = fileNameOf(job);
  return basename(name, extname(name));
}

/** In the encoding that the file has now, with its BOM if it has one. */
export function savedAsBefore({ url, name, content }: AnnotatedFile): string | Uint8Array {
  if (!url?.startsWith('file:')) return content;
  return encodeText(content, detectEncoding(readFileBytes(fileURLToPath(url), name)));
}

function annotatedRoot(job: Job, plan: Plan): string | Uint8Array {
  const [root, ...others] = annotateFiles(documentOf(job), job.targets, job.options);
  if (others.length > 0) {
    const message = `Operations live in other files, such as ${others[0]!.name}. Annotate them where they are with --write, or use --format overlay.`;
    throw new SpecsnipError('cannot-annotate', message);
  }
  return plan.place === 'stdout' ? root!.content : savedAsBefore(root!);
}

export function htmlPage(job: Job, overrides: FilesOptions = {}): string {
  const options = { ...job.options, name: fileNameOf(job), ...overrides };
  return getHtmlPage(readPageTemplate(), job.input.data, job.targets, options);
}

/** The whole of a format that is one text for each input. */
export function pageOf(job: Job, plan: Plan): string | Uint8Array {
  const { targets, options } = job;
  if (plan.format === 'html') return htmlPage(job);
  if (plan.format === 'markdown') return getMarkdown(documentOf(job), targets, options);
  if (plan.format === 'openapi') return annotatedRoot(job, plan);
  const syntax = plan.place === 'file' && /\.json$/i.test(plan.path) ? 'json' : 'yaml';
  return getOverlay(documentOf(job), targets, { ...options, syntax });
}
