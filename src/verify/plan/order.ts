import { depthOf } from '../../resources/names';
import type { Phase, Step } from './types';

const PHASES: readonly Phase[] = ['create', 'read', 'update', 'disable', 'delete'];

/** Lower goes first. Deletes start with the deepest path, and end with whole collections. */
function rankIn(step: Step): number[] {
  const depth = depthOf(step.shape);
  const length = step.shape.split('/').length;
  if (step.phase === 'create') return [depth, length];
  if (step.phase === 'read') return [depth, Number(step.operation.method !== 'GET')];
  if (step.phase === 'delete') return [-depth, -length];
  return step.phase === 'disable' ? [-depth] : [];
}

/** A step that needs another's response has that one run first, whatever this order is. */
export function inRunOrder(steps: readonly Step[]): Step[] {
  const ranked = steps.map((step) => ({
    step,
    rank: [PHASES.indexOf(step.phase), ...rankIn(step)],
  }));
  ranked.sort((a, b) => a.rank.map((each, at) => each - (b.rank[at] ?? 0)).find(Boolean) ?? 0);
  return ranked.map(({ step }) => step);
}
