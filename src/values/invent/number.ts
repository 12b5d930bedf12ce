import { ExactNumber, type Json, toJson } from '../../base/json';
import type { Fields } from '../../base/read';
import { type Bound, boundsOf, numberFits, stepOf } from '../../schema/bounds';
import type { View } from '../../schema/view';

const FORMAT_RANGES = new Map<unknown, Fields>([
  ['int8', { minimum: -128, maximum: 127 }],
  ['uint8', { minimum: 0, maximum: 255 }],
  ['int16', { minimum: -32_768, maximum: 32_767 }],
  ['uint16', { minimum: 0, maximum: 65_535 }],
  ['int32', { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }],
  ['uint32', { minimum: 0, maximum: 2 ** 32 - 1 }],
]);
const MULTIPLES_TRIED = 1000;
const FINEST_PLACES = 15;

/** Drops the noise of binary arithmetic: 0.30000000000000004. */
function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(FINEST_PLACES));
}

/** The numbers that a schema allows. */
export class NumberRange {
  private readonly rules: readonly Fields[];
  private readonly isInteger: boolean;

  constructor({ parts, keywords, type }: View) {
    const byFormat = FORMAT_RANGES.get(keywords.format);
    this.rules = [...parts.map(({ node }) => node), ...(byFormat ? [byFormat] : [])];
    this.isInteger = type === 'integer' || byFormat !== undefined || keywords.format === 'int64';
  }

  has(value: number): boolean {
    if (!Number.isFinite(value) || (this.isInteger && !Number.isInteger(value))) return false;
    return this.rules.every((node) => numberFits(value, node));
  }

  /** An allowed number close to the wanted one, as round as can be; `skip` passes over so many. */
  near(wanted: number, skip: number): Json | undefined {
    const low = this.tightest('minimum');
    const high = this.tightest('maximum');
    const [min, max] = [low?.value ?? -Infinity, high?.value ?? Infinity];
    if (low && min > Number.MAX_SAFE_INTEGER) return this.beyondDoubles(low, 1n, skip);
    if (high && max < -Number.MAX_SAFE_INTEGER) return this.beyondDoubles(high, -1n, skip);
    // In a range as narrow as 0 to 1, the middle is a likelier value than an end.
    const isNarrow = !this.isInteger && max - min <= 1 && !(wanted >= min && wanted <= max);
    const start = isNarrow ? (min + max) / 2 : Math.max(min, Math.min(wanted, max));
    let last: number | undefined;
    for (const step of this.steps(start)) {
      let left = skip;
      for (let turn = 0; turn < MULTIPLES_TRIED + 2 * skip; turn++) {
        const offset = turn % 2 === 0 ? -turn / 2 : (turn + 1) / 2;
        const value = tidy((Math.round(start / step) + offset) * step);
        if (Math.abs(offset) - 1 > (max - min) / step) break;
        if (value < min || value > max || !this.has(value)) continue;
        if (left-- === 0) return toJson(value);
        last = value;
      }
    }
    return last ?? [start, (min + max) / 2].find((value) => this.has(value));
  }

  private steps(start: number): number[] {
    const multiples = this.rules.flatMap((node) => stepOf(node) ?? []);
    if (multiples.length > 0) return [Math.max(...multiples), ...(this.isInteger ? [1] : [])];
    if (this.isInteger) return [1];
    const places = Array.from({ length: FINEST_PLACES }, (_, count) => 10 ** -count);
    return Number.isInteger(start) ? places : places.slice(1);
  }

  private tightest(side: 'minimum' | 'maximum'): Bound | undefined {
    const bounds = this.rules.flatMap((node) => boundsOf(node, side));
    return bounds.sort((a, b) => a.value - b.value).at(side === 'minimum' ? -1 : 0);
  }

  /** The first integers past a bound that a double cannot hold. */
  private beyondDoubles({ written, value, isExclusive }: Bound, sign: bigint, skip: number): Json {
    const exact = /^-?\d+$/.test(String(written)) ? BigInt(String(written)) : BigInt(value);
    const step = BigInt(Math.ceil(this.steps(0)[0]!));
    const first = exact * sign + (isExclusive ? 1n : 0n);
    return new ExactNumber(String(((first + step - 1n) / step + BigInt(skip)) * step * sign));
  }
}
