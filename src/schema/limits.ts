// What one parameter or body may cost. docs/values.md lists these.

export const MAX_STRING_LENGTH = 65_536;
export const MAX_MEMBERS = 1_000;
export const MAX_DEPTH = 64;
export const MAX_VALUES = 20_000;
export const MAX_CHARACTERS = 2_000_000;
export const MAX_PATTERN_LENGTH = 20_000;
/** Past this many values, a body gets only what is required. */
export const READABLE_VALUES = 100;

const MAX_STEPS = 1_000_000;

/** Bounds the work by counting steps, not time, so that a slow machine gives the same value. */
export class Budget {
  private steps = MAX_STEPS;

  get isSpent(): boolean {
    return this.steps < 0;
  }

  /** False when nothing is left. */
  spend(steps: number): boolean {
    this.steps -= steps;
    return this.steps >= 0;
  }
}
