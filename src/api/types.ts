import type { RenderOptions } from '../clients/types';
import type { RequestOptions } from '../openapi/types';
import type { Warning } from '../base/diagnostics';

export interface SnippetOptions extends RequestOptions, RenderOptions {}

export interface Snippet {
  /** The target, as the caller spelled it. */
  id: string;
  /** Only when the request has a body. */
  mimeType?: string;
  title: string;
  content: string;
  /** The example's name, with `allExamples`. */
  example?: string;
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
  warnings: Warning[];
}
