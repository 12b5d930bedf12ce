import type { Lazy, ParameterSpec } from '../values/spec';

export type HeaderValues = Readonly<Record<string, string | number | boolean>>;

/** A path, `null` for a faked one, or that with a content type and headers. */
export type FileSpec =
  | string
  | null
  | readonly [path: string | null, contentType?: string | null, headers?: HeaderValues];

export interface FakingOptions {
  /** The same seed gives the same values. Without one they are random. */
  seed?: string | number | null;
  locale?: string | null;
}

export interface RequestSpec extends FakingOptions {
  method?: string;
  url?: Lazy<string | URL>;
  headers?: HeaderValues;
  parameters?: readonly ParameterSpec[];
  /** By field name. Makes the body multipart. */
  files?: Readonly<Record<string, FileSpec>>;
}
