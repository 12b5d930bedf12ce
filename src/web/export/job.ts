import type { MaskedSecret, MaskOptions } from '../../request/mask/types';
import type { GivenFile } from '../input/folder';
import type { Source } from '../input/source';

export type ExportFormat = 'zip' | 'har' | 'farx';

/** All that the worker needs, in a form that can be posted to it. */
export interface Job {
  readonly format: ExportFormat;
  readonly fileName: string;
  readonly source: Source;
  readonly files: readonly GivenFile[];
  /** The positions of the operations or entries. */
  readonly ids: readonly number[];
  readonly targets: readonly string[];
  /** Snippet options through `pack`, since posting them would strip exact numbers of their class. */
  readonly packedOptions: string;
  readonly masking: Omit<MaskOptions, 'credentials' | 'onMasked'>;
  /** It only finds out what the export would mask and lack. */
  readonly isPreview?: boolean;
  readonly includeInternal: boolean;
}

export interface Outcome {
  readonly fileName: string;
  readonly content: Blob;
  /** The messages of what had to be left out. */
  readonly problems: readonly string[];
  /** What the file's entries lack. */
  readonly notices: readonly string[];
}

export interface Preview extends Pick<Outcome, 'notices'> {
  readonly masked: readonly MaskedSecret[];
}

export type Report =
  | { readonly state: 'running'; readonly done: number; readonly total: number }
  | { readonly state: 'failed'; readonly message: string }
  | { readonly state: 'cancelled' }
  | ({ readonly state: 'previewed' } & Preview)
  | ({ readonly state: 'done' } & Outcome);
