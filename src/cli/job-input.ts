import { basename, extname } from 'node:path';
import type { Document } from '../openapi';
import type { Job } from './run';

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
