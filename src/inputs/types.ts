import type { Warn } from '../base/diagnostics';
import type { Item, ItemList } from '../request/item';
import type { Position } from '../source/position';
import type { HarLog, HarOptions } from './har/types';
import type { WrittenPair } from './shared/written';

export interface RequestFileOptions extends HarOptions {
  /** For `{{variables}}`: a Postman environment, or values by name. */
  environment?: object;
  onWarning?: Warn;
}

/** Where a warning's pointer leads in the file as it was written. */
export interface FilePlace {
  /** As it is shown, when the file is JSON or YAML. */
  readonly pointer?: string;
  /** Given when the pointer cannot lead to it; `null` when the place is unknown. */
  readonly position?: Position | null;
}

/** The items of a file that holds requests written out, rather than their description. */
export interface RequestList<T extends Item = Item> extends ItemList<T> {
  /** These items as HAR entries, for the page and for a ZIP. */
  toHar(items: readonly T[]): HarLog;
  /** `toHar` makes its entries anew, so they lack the items' warnings and those that failed. */
  readonly isConverted?: boolean;
  /** The file's variables with their values, which may be secrets wherever they were filled in. */
  readonly variables?: readonly WrittenPair[];
  /** Without this, pointers lead into the file as they are. */
  placeOf?(pointer: string): FilePlace;
}

/** `snippets`: the requests are only listed, or written as one file each. */
export type Use = 'snippets';

/** One kind of file that holds requests. */
export interface RequestFormat {
  /** For messages: `a HAR log`. */
  readonly name: string;
  /** For a format that is neither JSON nor YAML: its text as plain data, if the text is of it. */
  readonly fromText?: (text: string, name: string) => object | undefined;
  /** Told by content, and cheaply: every input is shown to it. */
  readonly recognises: (data: unknown) => boolean;
  /** Whether this file is one request that a person handed over to have it converted. */
  readonly isLoneRequest?: (data: unknown, options: RequestFileOptions) => boolean;
  readonly open: (data: unknown, options: RequestFileOptions, use?: Use) => RequestList;
}
