// Removes what a run has made.
import { valueText } from '../../base/json';
import type { Step } from '../plan/types';
import { isSuccess } from '../send/answer';
import type { Leftover } from '../types';
import { type Courier, editsOf } from './attempt';
import { castFor } from './bind';
import { isOfResource, type Knowledge } from './candidates';
import { keyFields } from './key-fields';
import { exists, keyOf, type Thing } from './memory';
import { messageOf } from './message';
import type { Ownership } from './ownership';

export interface Cleaning {
  readonly steps: readonly Step[];
  readonly knowledge: Knowledge;
  readonly courier: Courier;
  readonly ownership?: Ownership;
}

const MOST_TRIED = 3;
const NO_WAY = 'No operation that may be called is known to delete it.';

/** Gives why the thing is still there, if it is. */
export async function remove(
  thing: Thing,
  { steps, knowledge, courier, ownership }: Cleaning,
): Promise<string | undefined> {
  const ways = steps.flatMap((step) => {
    const need = step.needs.findLast(({ location }) => location === 'path');
    if (!need || step.operation.method !== 'DELETE' || step.skip || need.prefix !== step.shape)
      return [];
    const isHome = step.shape === thing.step.shape || step.shape === `${thing.step.shape}/{}`;
    const deletesIt =
      step.role?.action === 'delete' &&
      (isOfResource(need, thing) ||
        (!thing.step.role && need.nouns.some((noun) => thing.nouns.includes(noun))));
    return isHome || deletesIt
      ? keyFields(need, thing)
          .slice(0, 2)
          .map((field) => ({ step, need, field, isHome }))
      : [];
  });
  let reason: string | undefined = NO_WAY;
  for (const { step, need, field } of ways
    .sort((a, b) => Number(b.isHome) - Number(a.isHome))
    .slice(0, MOST_TRIED)) {
    // It may have moved away from the owner that the user has set.
    const free = {
      ...step,
      needs: step.needs.map((each) => (each === need ? each : { ...each, isGiven: false })),
    };
    const cast = castFor(free, {
      knowledge,
      admits: (_, other) => other.origin === 'created',
      forced: [need, { need, value: thing.fields.get(field)!, thing, field }],
    });
    if (await ownership?.refusal(free, cast)) continue;
    const answer = await courier.deliver(step, editsOf({ cast, names: new Map() }));
    const isMissing = answer.status === 404 || answer.status === 410;
    if (!isMissing && !isSuccess(answer))
      return `${step.name} gave ${[answer.status, messageOf(answer)].filter(Boolean).join(': ')}`;
    reason = undefined;
    if (!isMissing) break;
  }
  thing.isGone = reason === undefined;
  return reason;
}

/** The last one made goes first, as it may stand in the way of an earlier one. */
export async function cleanUp(cleaning: Cleaning): Promise<Leftover[]> {
  const own = cleaning.knowledge.memory.created.filter(({ isOwn }) => isOwn).reverse();
  const reasons = new Map<Thing, string | undefined>();
  for (let round = 0; round < 2; round++) {
    for (const thing of own) {
      // What has an address outside its parent may outlive it.
      const standsAlone =
        thing.step.role?.resource.itemPaths.some(
          (path) =>
            path.split('{').length - 1 <=
            thing.bindings.filter(({ need }) => need.location === 'path').length,
        ) ?? true;
      if (exists(thing) || (round === 0 && !thing.isGone && standsAlone))
        reasons.set(thing, await remove(thing, cleaning));
    }
  }
  return own
    .filter(
      (thing) =>
        reasons.get(thing) && (exists(thing) || (!thing.isGone && reasons.get(thing) !== NO_WAY)),
    )
    .map((thing) => ({
      createdBy: thing.step.name,
      name:
        thing.location ??
        [
          ...new Set([
            keyOf(thing),
            ...[...thing.aliases.values()].map((field) => valueText(thing.fields.get(field) ?? '')),
          ]),
        ]
          .filter(Boolean)
          .join(' '),
      reason: reasons.get(thing)!,
    }));
}
