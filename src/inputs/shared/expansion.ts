import { SpecsnipError } from '../../base/diagnostics';
import { MEGABYTE } from '../../source/limits';

/** Counts a variable's value against the size limit, and returns it unchanged. */
export type Meter = (value: string) => string;

/** Variables made of variables can double a text at each step. */
export function createMeter(sourceLength: number): Meter {
  let left = 16 * MEGABYTE + 10 * sourceLength;
  return (value) => {
    left -= value.length + 1;
    if (left >= 0) return value;
    const message = 'Its variables, written out, pass the limit of 16 MB plus ten times its size.';
    throw new SpecsnipError('limit-exceeded', message);
  };
}
