import type { Need, Step } from './types';

/** The need that picks the record which a step works on. */
export function subjectOf({ subject, needs }: Step): Need | undefined {
  return subject ?? needs.findLast(({ location }) => location === 'path');
}

export function inPath({ needs }: Step): Need[] {
  return needs.filter(({ location }) => location === 'path');
}
