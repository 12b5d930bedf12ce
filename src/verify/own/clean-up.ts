// Removes what a run has created, and confirms it by a read.
import { type Json, valueText } from '../../base/json';
import { depthOf } from '../../resources/names';
import { subjectOf } from '../plan/needs';
import type { Edits, Step } from '../plan/types';
import { keyFields } from '../records/key-fields';
import { pathValuesIn } from '../records/location';
import { dueTime, pauseBefore } from '../records/lookups';
import { exists, isOfResource, keyOf, type ServerRecord } from '../records/record';
import { fieldsIn } from '../records/shapes';
import type { RecordStore } from '../records/store';
import { isNotFound } from '../runner/status';
import type { Draft } from '../runner/types';
import { messageOf } from '../search/message';
import { headerOf, isRedirect, isSuccess } from '../send/response';
import type { HttpResponse, Transport } from '../send/types';
import type { Leftover } from '../types';
import type { Ownership } from './ownership';
import { draftOn, type Proofs, showsValue } from './proof';
import type { UniqueValues } from './unique';

export interface Cleaning {
  /** Those that may be sent. */
  readonly steps: readonly Step[];
  readonly store: RecordStore;
  readonly transport: Transport;
  readonly unique: UniqueValues;
  readonly proofs: Proofs;
  /** Only under `--changes own`. */
  readonly ownership?: Ownership;
}

const MOST_OPTIONS = 3;
const NO_DELETE = 'No operation that may be called is known to delete it.';
const NOT_PROVEN = 'No read shows that its key is that of this run’s record, so it was left.';

interface DeleteOption {
  readonly step: Step;
  readonly field: string;
  readonly nearness: number;
}

function itemPathsOf({ step }: ServerRecord): readonly string[] {
  return step.role?.resource.itemPaths ?? [];
}

/**
 * How the step could delete the record. Its path may differ from the create's: a fork is deleted as
 * a repository.
 */
function deleteOptions(step: Step, record: ServerRecord): DeleteOption[] {
  const need = subjectOf(step);
  const deletes = step.role?.action === 'delete';
  const canDelete = deletes || (step.operation.method === 'DELETE' && need?.prefix === step.shape);
  if (!need || step.skip || !canDelete) return [];
  const nearness = [
    deletes &&
      !itemPathsOf(record).length &&
      need.nouns.some((noun) => record.nouns.includes(noun)),
    deletes && isOfResource(need, record),
    step.shape === record.step.shape || step.shape === `${record.step.shape}/{}`,
  ].lastIndexOf(true);
  const fields = nearness < 0 ? [] : keyFields(need, record).slice(0, 2);
  return fields.map((field) => ({ step, field, nearness }));
}

/** A record with a path of its own outside its parent's may survive the parent's deletion. */
function mayOutliveParent(record: ServerRecord): boolean {
  const depth = depthOf(record.step.shape.replace(/\{}$/, ''));
  const paths = itemPathsOf(record);
  return paths.length === 0 || paths.some((path) => depthOf(path) <= depth);
}

function isFlaggedDeleted(shown: Json, step: Step): boolean {
  return [...fieldsIn(shown, step)].some(([name, value]) =>
    /^(?:is_)?(?:deleted|removed|trashed)(?:_at)?$/.test(name)
      ? value !== false && value !== 0
      : /^(?:status|state)$/.test(name) && /^(?:delet|remov|terminat)/i.test(valueText(value)),
  );
}

/** Whether a read still finds the record. `undefined` when no read can tell. */
async function isStillThere(
  record: ServerRecord,
  { proofs, unique }: Cleaning,
): Promise<boolean | undefined> {
  const shown = await proofs.show(record);
  if (!shown) return shown === undefined ? undefined : false;
  const isSame =
    record.proof === 'parent'
      ? keyOf({ fields: fieldsIn(shown, record.step) }) === keyOf(record)
      : showsValue(shown, (value) => unique.has(value));
  return isSame && !isFlaggedDeleted(shown, record.step);
}

/** A transfer leaves a redirect. It is followed only if it keeps a key that is unique to the run. */
function movedTo(
  { step, edits }: Draft,
  response: HttpResponse,
  unique: UniqueValues,
): Edits | undefined {
  const location = isRedirect(response) ? headerOf(response, 'location') : undefined;
  const values = location === undefined ? undefined : pathValuesIn(step, location);
  const { key } = subjectOf(step)!;
  const value = values?.get(key);
  const isSame = value !== undefined && value === edits.values.get(key) && unique.has(value);
  return isSame ? { ...edits, values: new Map([...edits.values, ...values!]) } : undefined;
}

/** Gives why the record is still there, if it is. */
async function remove(record: ServerRecord, cleaning: Cleaning): Promise<string | undefined> {
  const { steps, store, transport, ownership } = cleaning;
  const options = steps
    .flatMap((step) => deleteOptions(step, record))
    .sort((a, b) => b.nearness - a.nearness);
  let reason: string | undefined = NO_DELETE;
  for (const { step, field } of options.slice(0, MOST_OPTIONS)) {
    const draft = draftOn(step, record, field, store);
    if (await ownership?.refusal(draft)) {
      if (reason === NO_DELETE) reason = NOT_PROVEN;
      continue;
    }
    let response = await transport.send(step, draft.edits);
    const moved = movedTo(draft, response, cleaning.unique);
    if (moved) response = await transport.send(step, moved);
    const isMissing = isNotFound(response);
    if (!isMissing && !isSuccess(response))
      return `${step.name} gave ${[response.status, messageOf(response)].filter(Boolean).join(': ')}`;
    const dueAt = dueTime(response);
    let isThere: boolean | undefined;
    do isThere = ownership && (await isStillThere(record, cleaning));
    while (isThere && (await pauseBefore(dueAt)));
    // A 404 says little of a record that has never been seen under this key.
    if (!isThere && !(isMissing && exists(record) && record.isUnconfirmed && !record.location)) {
      record.isGone = true;
      return undefined;
    }
    reason = `It ${isThere ? 'still exists' : 'may exist'}, though ${step.name} gave ${response.status}.`;
    if (!isMissing) break;
  }
  return reason;
}

/** Many servers keep a record for as long as it has children. Says whether any were removed. */
export async function removeChildren(parent: ServerRecord, cleaning: Cleaning): Promise<boolean> {
  const children = cleaning.store.created.filter(({ bindings }) =>
    bindings.some(({ record, need }) => record === parent && need.kind === 'reference'),
  );
  let hasRemoved = false;
  for (const child of children.reverse()) {
    if (exists(child) && (child.proof || !cleaning.ownership))
      hasRemoved = !(await remove(child, cleaning)) || hasRemoved;
  }
  return hasRemoved;
}

/**
 * Names a leftover for the report. An unconfirmed key is left out, or the user might delete the
 * wrong record.
 */
export function nameOf(record: ServerRecord): string {
  const { location, isKeyInDoubt, sentNames } = record;
  const current = sentNames
    .slice(0, 1)
    .map(([field, text]) => valueText(record.fields.get(field) ?? text));
  return (
    location ?? [...new Set([!isKeyInDoubt && keyOf(record), ...current])].filter(Boolean).join(' ')
  );
}

/** The last one created goes first, as it may stand in the way of an earlier one. */
export async function cleanUp(cleaning: Cleaning): Promise<Leftover[]> {
  const own = cleaning.store.created.filter(({ proof }) => proof).reverse();
  const reasons = new Map<ServerRecord, string | undefined>();
  for (const record of own) {
    if (record.flag === 'useless') record.flag = undefined;
    if (exists(record)) reasons.set(record, await remove(record, cleaning));
  }
  for (const record of own) {
    if (reasons.has(record) && !reasons.get(record)) continue;
    // Second pass: check those that a sample has deleted, and retry those that were refused.
    const isThere = exists(record) || (await isStillThere(record, cleaning));
    const mayBeThere = isThere ?? (!record.isGone && mayOutliveParent(record));
    const reason = mayBeThere ? await remove(record, cleaning) : undefined;
    reasons.set(
      record,
      (reason === NO_DELETE || reason === NOT_PROVEN) && !isThere ? undefined : reason,
    );
  }
  const left = own.flatMap((record) => {
    const reason = reasons.get(record);
    return reason ? { createdBy: record.step.name, name: nameOf(record), reason } : [];
  });
  return [...left, ...cleaning.proofs.untraced.splice(0)];
}
