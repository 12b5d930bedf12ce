import type { Document } from '../types';
import { bundle } from './bundle';
import type { LoadedFile } from './files';
import { loadOtherFiles } from './other-files.node';
import type { LoadOptions } from './types';

export async function loadSplitDocument(
  root: LoadedFile,
  references: Iterable<string>,
  options: LoadOptions,
): Promise<Document> {
  return bundle(root, await loadOtherFiles(root, references, options), options.onWarning);
}
