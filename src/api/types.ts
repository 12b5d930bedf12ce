import type { TargetId } from '../clients/target-ids';
import type { RenderOptions } from '../clients/types';
import type { Operation } from '../openapi/types';
import type { RequestOptions } from '../builder/types';
import type { WorkflowOptions } from '../workflow/build/types';
import type { ItemFilter } from './filter';
import type { Warning } from '../base/diagnostics';

/** Ids, bare languages, `popular` or `all`. */
export type Targets = TargetName | readonly TargetName[];
type TargetName = TargetId | 'popular' | 'all';

export interface SnippetOptions extends RequestOptions, RenderOptions, WorkflowOptions {}

/** Which items of an input are taken. */
export interface ChoiceOptions extends ItemFilter {
  /** Chooses the operations, or a file's requests. Annotation leaves the others as they are. */
  filter?: (operation: Operation) => boolean;
  /** Also publishes what is marked as internal. */
  includeInternal?: boolean;
  /** For a file of requests: the positions of those to take, counted from 0. The default is all. */
  entries?: readonly number[];
  /** Called after each operation or request. */
  onProgress?: (done: number, total: number) => void;
}

export interface Snippet {
  /** The target, as the caller spelled it. */
  id: string;
  /** Only when the request has a body. */
  mimeType?: string;
  title: string;
  content: string;
  /** The example's name, with `allExamples`. */
  example?: string;
  /** Its name under the `variants` option. */
  variant?: string;
  /** Of a workflow, one text for each step. Joined, they are `content`. */
  steps?: string[];
  warnings: Warning[];
}

export interface EndpointSnippets {
  method: string;
  url: string;
  description: string;
  /** The last segment of the URL that is not a `{parameter}`. */
  resource: string;
  /** One per target and request media type. */
  snippets: Snippet[];
  path: string;
  operationId?: string;
  /** The name of a workflow, whose `method` and `path` are empty. */
  workflow?: string;
  warnings: Warning[];
}
