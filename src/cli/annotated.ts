import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SpecsnipError } from '../base/diagnostics';
import { asTexts } from '../base/read';
import { documentOrigin, isSplit, type Source } from '../openapi/load';
import { bundledText } from '../outputs/annotate/bundled';
import { applyAnnotation } from '../outputs/annotate/document';
import { type Annotation, planAnnotation } from '../outputs/annotate/plan';
import { type RevisedFile, reviseFiles } from '../outputs/annotate/text';
import { MAX_BYTES, MAX_YAML_LENGTH, MEGABYTE } from '../source/limits';
import { looksLikeJson } from '../source/parse-text';
import { documentOf } from './job-input';
import type { Job } from './run';

function tooLargeToRead(name: string, limit: number): SpecsnipError {
  const message =
    `${name}: With the samples it would be larger than the limit of ${limit / MEGABYTE} MB, ` +
    'and could not be read again. Take fewer targets or operations, or write files with --output.';
  return new SpecsnipError('limit-exceeded', message);
}

function limitFor(text: string): number {
  return looksLikeJson(text) ? MAX_BYTES : MAX_YAML_LENGTH;
}

function checkReadable(name: string, text: string, size = Buffer.byteLength(text)): void {
  if (text.length > limitFor(text)) throw tooLargeToRead(name, limitFor(text));
  if (size > MAX_BYTES) throw tooLargeToRead(name, MAX_BYTES);
}

/** Gives up as soon as the samples alone are too much, before they fill the memory. */
function planWithinLimit(job: Job, isForSource: boolean): Annotation {
  const doc = documentOf(job);
  const { name, text } = job.input.source;
  let length = 0;
  let limit: number | undefined;
  return planAnnotation(doc, job.targets, job.options, {
    isForSource,
    onSamples(samples) {
      for (const field of asTexts(samples.flatMap(Object.values))) length += field.length;
      if (length <= MAX_YAML_LENGTH) return;
      limit ??= isSplit(doc) ? MAX_BYTES : limitFor(text!());
      if (length > limit) throw tooLargeToRead(name, limit);
    },
  });
}

function sourcesOf(job: Job): Source[] {
  const pieces = documentOrigin(documentOf(job))?.pieces.values() ?? [];
  return [...new Set([job.input.source, ...[...pieces].map(({ source }) => source)])];
}

function pathOf({ url }: Source): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

/** The files of the input with their samples. Throws unless we could read them all again. */
export function annotatedFiles(job: Job): RevisedFile[] {
  const files = reviseFiles(documentOf(job), planWithinLimit(job, true));
  const revisions = new Map(files.map(({ source, revision }) => [source, revision]));
  let total = 0;
  for (const source of sourcesOf(job)) {
    const revision = revisions.get(source);
    const path = pathOf(source);
    if (revision) {
      const size = revision.specialBytes?.length ?? Buffer.byteLength(revision.text);
      checkReadable(source.name, revision.text, size);
      total += size;
    } else if (path) total += statSync(path).size;
  }
  if (total > MAX_BYTES) throw tooLargeToRead(job.input.source.name, MAX_BYTES);
  return files;
}

function bundledCopy(job: Job, path = ''): string {
  const { name, text } = job.input.source;
  const named = /\.(json|ya?ml)$/i.exec(path)?.[1];
  const isJson = named ? named.toLowerCase() === 'json' : looksLikeJson(text!());
  const annotated = applyAnnotation(documentOf(job), planWithinLimit(job, false));
  const bundled = bundledText(annotated, isJson ? 'json' : 'yaml');
  checkReadable(name, bundled);
  return bundled;
}

/** The input with its samples, as one file. `path` is where it goes, if not to stdout. */
export function annotatedCopy(job: Job, path?: string): string | Uint8Array {
  const doc = documentOf(job);
  const becomesJson = /\.json$/i.test(path ?? '') && !looksLikeJson(job.input.source.text!());
  if (becomesJson || isSplit(doc) || documentOrigin(doc)?.overlays) return bundledCopy(job, path);
  const [root] = annotatedFiles(job);
  return path === undefined ? root!.revision.text : root!.revision.bytes;
}
