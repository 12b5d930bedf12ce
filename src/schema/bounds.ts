import { asFlag, asNumber, type Fields } from '../base/read';
import { exact } from '../base/spellings';

export interface Bound {
  readonly value: number;
  readonly isExclusive: boolean;
  /** As the document has it, which may hold more digits than `value`. */
  readonly written: unknown;
}

/** Reads both forms: 3.0's flag beside `minimum`, and 3.1's number in its place. */
export function boundsOf(schema: Fields, side: 'minimum' | 'maximum'): Bound[] {
  const node = exact(schema);
  const exclusive = node[side === 'minimum' ? 'exclusiveMinimum' : 'exclusiveMaximum'];
  const bounds: Bound[] = [];
  const add = (written: unknown, isExclusive: boolean): void => {
    const value = asNumber(written);
    if (value !== undefined) bounds.push({ value, isExclusive, written });
  };
  add(node[side], asFlag(exclusive) === true);
  add(exclusive, true);
  return bounds;
}

export function stepOf(node: Fields): number | undefined {
  const step = asNumber(node.multipleOf);
  return step !== undefined && step > 0 ? step : undefined;
}

/** Divides in floating point, as most validators do: 0.07 is no multiple of 0.01 to them. */
export function numberFits(value: number, node: Fields): boolean {
  const step = stepOf(node);
  return (
    (step === undefined || Number.isInteger(value / step)) &&
    boundsOf(node, 'minimum').every((min) =>
      min.isExclusive ? value > min.value : value >= min.value,
    ) &&
    boundsOf(node, 'maximum').every((max) =>
      max.isExclusive ? value < max.value : value <= max.value,
    )
  );
}
