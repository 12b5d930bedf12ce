// Removes what a run has made.
import { valueText } from '../../base/json';
import { subjectOf } from '../plan/needs';
import type { Need, Step } from '../plan/types';
import { isSuccess } from '../send/answer';
import type { Leftover } from '../types';
import type { Transport } from '../send/types';
import { editsOf } from './attempt';
import { castFor } from './bind';
import { isOfResource, type Knowledge } from './candidates';
import { keyFields } from './key-fields';
import { exists, keyOf, type Thing } from './memory';
import { messageOf } from './message';
import type { Ownership } from './ownership';

export interface Cleaning {
  readonly steps: readonly Step[];
  readonly knowledge: Knowledge;
  readonly courier: Transport;
  readonly ownership?: Ownership;
}

const MOST_TRIED = 3;
const NO_WAY = 'No operation that may be called is known to delete it.';

interface Way {
  readonly step: Step;
  readonly need: Need;
  readonly field: string;
  readonly nearness: number;
}

/** A fork is made at one path, and deleted as the repository that its schema says it is. */
function waysBy(step: Step, thing: Thing): Way[] {
  const need = subjectOf(step);
  const deletes = step.role?.action === 'delete';
  const isWay = step.call
    ? deletes
    : step.operation.method === 'DELETE' && need?.prefix === step.shape;
  if (!need || step.skip || !isWay) return [];
  const signs = [
    deletes && !hasOwnPath(thing) && need.nouns.some((noun) => thing.nouns.includes(noun)),
    deletes && isOfResource(need, thing),
    step.shape === thing.step.shape || step.shape === `${thing.step.shape}/{}`,
  ];
  const nearness = signs.lastIndexOf(true);
  const fields = nearness < 0 ? [] : keyFields(need, thing).slice(0, 2);
  return fields.map((field) => ({ step, need, field, nearness }));
}

function hasOwnPath({ step }: Thing): boolean {
  return step.role !== undefined && step.role.resource.itemPaths.length > 0;
}

/** What has an address outside its parent may outlive it. */
function standsAlone(thing: Thing): boolean {
  const depth = thing.step.shape.replace(/\{}$/, '').split('{').length;
  return (
    !hasOwnPath(thing) ||
    thing.step.role!.resource.itemPaths.some((path) => path.split('{').length <= depth)
  );
}

/** Gives why the thing is still there, if it is. */
async function remove(
  thing: Thing,
  { steps, knowledge, courier, ownership }: Cleaning,
): Promise<string | undefined> {
  const ways = steps.flatMap((step) => waysBy(step, thing));
  let reason: string | undefined = NO_WAY;
  let isInDoubt = false;
  for (const { step, need, field } of ways
    .sort((a, b) => b.nearness - a.nearness)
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
    if (await ownership?.refusal(free, cast)) {
      isInDoubt = true;
      continue;
    }
    const answer = await courier.send(step, editsOf({ cast, names: new Map() }));
    const isMissing = answer.status === 404 || answer.status === 410;
    if (!isMissing && !isSuccess(answer))
      return `${step.name} gave ${[answer.status, messageOf(answer)].filter(Boolean).join(': ')}`;
    // That it is not under this key says little, when it has never been seen there, or still is.
    const isUnseen = Boolean(thing.signs?.length) && !thing.location;
    const mayExist =
      isMissing && exists(thing) && (isUnseen || (await ownership?.stillSees(free, cast, need)));
    reason = mayExist ? `It may exist, though ${step.name} gave ${answer.status}.` : undefined;
    isInDoubt &&= isMissing;
    if (!isMissing) break;
  }
  // A 404 for one key says little, when another could not be tried.
  if (isInDoubt) return NO_WAY;
  thing.isGone = reason === undefined;
  return reason;
}

/** Many servers keep a thing for as long as it has children. */
export async function removeChildren(parent: Thing, cleaning: Cleaning): Promise<void> {
  const children = cleaning.knowledge.memory.created.filter(({ bindings }) =>
    bindings.some(({ thing, need }) => thing === parent && need.kind === 'reference'),
  );
  for (const child of children.reverse()) {
    if (exists(child) && (child.isOwn || !cleaning.ownership)) await remove(child, cleaning);
  }
}

/** A key that may be another thing's is not given, as the user would delete that one. */
function nameOf(thing: Thing): string {
  const { location, isKeyInDoubt, aliases, fields, signs = [] } = thing;
  const names = [...aliases.values()].map((field) => valueText(fields.get(field) ?? ''));
  const keys = isKeyInDoubt ? signs.map(([, text]) => text) : [keyOf(thing), ...names];
  return location ?? [...new Set(keys)].filter(Boolean).join(' ');
}

/** The last one made goes first, as it may stand in the way of an earlier one. */
export async function cleanUp(cleaning: Cleaning): Promise<Leftover[]> {
  const own = cleaning.knowledge.memory.created.filter(({ isOwn }) => isOwn).reverse();
  const reasons = new Map<Thing, string | undefined>();
  for (let round = 0; round < 2; round++) {
    for (const thing of own) {
      if (exists(thing) || (round === 0 && !thing.isGone && standsAlone(thing)))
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
      name: nameOf(thing),
      reason: reasons.get(thing)!,
    }));
}
