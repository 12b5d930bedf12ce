import { extname, join } from 'node:path';
import { getMarkdownPages, getSnippetFiles } from '../outputs';
import { fileContent } from '../outputs/files/snippet-file';
import { listed } from './listing';
import { documentOf, fileNameOf } from './job-input';
import { pageOf } from './pages';
import { type OutputPlan, REQUEST_ENDINGS } from './plan';
import type { Job } from './run';

export interface FolderFile {
  /** Inside the folder. */
  readonly path: string;
  readonly content: string | Uint8Array;
}

const EXTENSIONS = { markdown: '.md', overlay: '.overlay.yaml', html: '.html', ...REQUEST_ENDINGS };

/** Named as httpsnippet names them. Targets that share an extension each get a folder. */
function* loneRequestFiles(job: Job, stem: string): Generator<FolderFile> {
  for (const { samples } of listed(job)) {
    const extensions = new Set(samples.map(({ target }) => target.language.extname));
    const isAmbiguous = extensions.size < samples.length;
    for (const { target, snippet } of samples) {
      yield {
        path: `${isAmbiguous ? `${target.id}/` : ''}${stem}${target.language.extname}`,
        content: fileContent(snippet.content, target),
      };
    }
  }
}

function* inside(folder: string, files: Iterable<FolderFile>): Generator<FolderFile> {
  for (const { path, content } of files) yield { path: folder + path, content };
}

/** What one input puts in the folder. Among others, many files go in a folder of its name. */
export function folderFiles(
  job: Job,
  plan: OutputPlan,
  stem: string,
  isAlone: boolean,
): Iterable<FolderFile> {
  const { input, targets, options } = job;
  const { format } = plan;
  const ownFolder = isAlone ? '' : `${stem}/`;
  if (format === 'json') {
    const results = [...listed(job)].map(({ result }) => result);
    return [{ path: `${stem}.json`, content: `${JSON.stringify(results, null, 2)}\n` }];
  }
  if (format === 'text') {
    const isLoneRequest = !input.document && input.list.items.length === 1;
    if (isLoneRequest) return loneRequestFiles(job, stem);
    return inside(ownFolder, getSnippetFiles(input.data, targets, options));
  }
  if (format === 'markdown' && options.split) {
    return inside(ownFolder, getMarkdownPages(documentOf(job), targets, options));
  }
  const extension = format === 'openapi' ? extname(fileNameOf(job)) : EXTENSIONS[format];
  const path = stem + extension;
  return [{ path, content: pageOf(job, plan, join(plan.path, path)) }];
}
