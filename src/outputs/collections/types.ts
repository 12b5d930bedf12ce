import type { FilesOptions } from '../types';

export interface CollectionOptions extends FilesOptions {
  /** The name of a collection whose input has no title. */
  name?: string;
}

/** A request, or a folder of items. */
export interface PostmanItem {
  name: string;
  item?: PostmanItem[];
  request?: Record<string, unknown>;
  protocolProfileBehavior?: Record<string, unknown>;
}

export interface PostmanCollection {
  info: { name: string; schema: string };
  item: PostmanItem[];
  auth?: unknown;
  variable: { key: string; value: string; type: string }[];
}
