import type { Scope } from './scope';

/** Whether the request is for an output that leaves out what is marked. */
export function hides({ audience, general }: Scope): boolean {
  // The outputs pass on their own options with those of the requests.
  return audience === 'published' && !(general as { includeInternal?: boolean }).includeInternal;
}
