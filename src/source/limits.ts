import { SpecsnipError } from '../base/diagnostics';

export const MEGABYTE = 1024 * 1024;

/** For one file, and for all the files of a document together. */
export const MAX_BYTES = 256 * MEGABYTE;
/** Reading YAML takes many times its size in memory. */
export const MAX_YAML_LENGTH = 100 * MEGABYTE;
/** Recursive walkers stay far from the end of the stack below this depth. */
export const MAX_DEPTH = 500;
export const MAX_FILES = 10_000;

export const TOO_DEEP = `The nesting is deeper than the limit of ${MAX_DEPTH} levels.`;

export function tooLarge(name: string, limit = MAX_BYTES, what = 'a document'): SpecsnipError {
  const message = `${name}: It is larger than the limit of ${limit / MEGABYTE} MB for ${what}.`;
  return new SpecsnipError('limit-exceeded', message);
}
