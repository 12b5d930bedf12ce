import type { ChoiceOptions, SnippetOptions } from '../api/types';
import type { RequestFileOptions } from '../inputs/types';
import type { MaskOptions } from '../request/mask/types';

export type { Targets } from '../api/types';

export type Site = 'redoc' | 'scalar' | 'mintlify' | 'readme';

export interface SampleStyle {
  /** The sample's `lang` in a document, and the name on its fence in Markdown. */
  lang?: string;
  /** The text on its tab. */
  label?: string;
}

/** What every output takes, besides the options that shape a snippet. */
export interface OutputOptions extends SnippetOptions, ChoiceOptions {
  /** By target id or language. */
  samples?: Record<string, SampleStyle>;
}

export interface AnnotateOptions extends OutputOptions {
  /** Picks the extension and the spelling of `lang`. Without one, `lang` is Redoc's. */
  site?: Site;
  /** Adds no sample in a language that a hand-written sample of the operation covers. */
  skipCovered?: boolean;
}

export interface OverlayOptions extends AnnotateOptions {
  /** The default is `yaml`. */
  syntax?: 'yaml' | 'json';
}

export type MarkdownTabs =
  'none' | 'docusaurus' | 'starlight' | 'mintlify' | 'mkdocs' | 'vitepress';

export interface MarkdownOptions extends OutputOptions {
  /** The default, `none`, gives one plain fence after the other. */
  tabs?: MarkdownTabs;
  /** Adds no sample in a language that a hand-written sample of the operation covers. */
  skipCovered?: boolean;
}

export interface MarkdownPagesOptions extends MarkdownOptions {
  /** One page per tag (the default) or per operation. */
  split?: 'tag' | 'operation';
}

export interface FilesOptions
  extends
    OutputOptions,
    Omit<MaskOptions, 'credentials'>,
    Pick<RequestFileOptions, 'environment'> {}

export interface OutputFile {
  /** Relative, with `/` between folders. It is valid on Windows and unique in any letter case. */
  path: string;
  content: string;
}

/** One file of a loaded document, with its samples. */
export interface AnnotatedFile {
  /** The file as messages name it. */
  name: string;
  /** Where it was read from. Standard input has none. */
  url?: string;
  content: string;
  /** What to save in place of `content`, when the file has a BOM or is not valid UTF-8. */
  bytes?: Uint8Array;
  changed: boolean;
}

export interface StaleOperation {
  method: string;
  path: string;
  operationId?: string;
  /** `missing`: it has no generated samples yet. `outdated`: it has others than it would get now. */
  reason: 'missing' | 'outdated';
}
