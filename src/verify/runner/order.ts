// The order of the deletes, which depends on the records that the run has created.
import { depthOf } from '../../resources/names';
import { subjectOf } from '../plan/needs';
import type { Step } from '../plan/types';
import type { ServerRecord } from '../records/record';
import type { Exchanges } from './exchanges';

/**
 * The steps in their order, each with the depth at which it runs. A delete may take with it what
 * refers to its record, so the record that was created last goes first, and one whose body refers
 * to a deeper record counts as that deep.
 */
export function orderDeletes(deletes: readonly Step[], exchanges: Exchanges): Map<Step, number> {
  const ranked = deletes.map((step) => {
    const subject = step.shape.endsWith('}') || step.subject ? subjectOf(step) : undefined;
    const record =
      subject && exchanges.draft(step, step, { pins: new Map() }).bindings.get(subject)?.record;
    const age = record ? exchanges.store.created.indexOf(record) : Infinity;
    return { step, record, age, depth: depthOf(step.shape) };
  });
  const depths = new Map<ServerRecord | undefined, number>();
  ranked.sort((a, b) => a.age - b.age || 0);
  for (const each of ranked) {
    const referred =
      each.record?.bindings.map(({ record }) => (record && depths.get(record)) ?? 0) ?? [];
    each.depth = each.step.node.session === 'logout' ? -1 : Math.max(each.depth, ...referred);
    depths.set(each.record, each.depth);
  }
  return new Map(ranked.sort((a, b) => b.age - a.age || 0).map(({ step, depth }) => [step, depth]));
}
