import { SpecsnipError } from '../../base/diagnostics';
import { MEGABYTE } from '../../source/limits';

/** Takes each value that a variable is replaced by, and gives it back. */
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
