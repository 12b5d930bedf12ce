// The rules of `--changes own`: a request that is not safe may touch only what this run has created.
import { type Json, valueText } from '../../base/json';
import { documents } from '../../resources/verbs';
import { UNDER_OWN_ACCOUNT } from '../../vocabulary/records';
import { ID_FIELDS } from '../../vocabulary/resources';
import { inPath, subjectOf } from '../plan/needs';
import type { Field, Need, Step } from '../plan/types';
import { isUuid } from '../records/items';
import { keyFields } from '../records/key-fields';
import type { Lookups } from '../records/lookups';
import { type Binding, contradicts, currentValue, isOfResource } from '../records/record';
import { fieldsIn } from '../records/shapes';
import type { Draft } from '../runner/types';
import { valueKind } from './identifying';
import { isUnderOwn, showsValue } from './proof';
import { riskyField, unlistedValues } from './overwrite';
import type { UniqueValues } from './unique';

export const NOT_OURS =
  'It may change what this run did not create. It is sent under --changes all.';
const NO_MARK =
  'Nothing in it can be made unique, so its record could not be told from an existing one. It is sent under --changes all.';

export function notUnique(key: string): string {
  return `${key} may identify an existing record, and no unique value fits it. It is sent under --changes all.`;
}

export class Ownership {
  private readonly steps: readonly Step[];
  private readonly unique: UniqueValues;
  private readonly lookups: Lookups;
  /** The addresses that a read has shown to be the run's. A change may take the mark away later. */
  private readonly proven = new Set<string>();

  constructor(steps: readonly Step[], unique: UniqueValues, lookups: Lookups) {
    this.steps = steps;
    this.unique = unique;
    this.lookups = lookups;
  }

  /** Why the request must not be sent. */
  async refusal(draft: Draft): Promise<string | undefined> {
    const { sample, bindings } = draft;
    const path = inPath(sample).filter((need) => need.kind !== 'naming' || bindings.has(need));
    const subject = sample.subject ?? path.at(-1);
    const isGiven = (need: Need): boolean =>
      need.isGiven || (!!need.isFromEnv && !bindings.has(need));
    const isOwn = (need: Need): boolean => bindings.get(need)?.record?.proof !== undefined;
    if (subject && isOwn(subject)) {
      // In `PUT /users/{userId}/roles/{roleId}`, the role is ours, but the user is changed.
      const isTie =
        (sample.phase !== 'create' && !sample.role) || path.length < inPath(sample).length;
      if (isTie && path.some((need) => !isGiven(need) && !bindings.has(need))) return NOT_OURS;
    } else if (!path.every((need) => isGiven(need) || isOwn(need)) || !this.makesNew(sample)) {
      return NOT_OURS;
    }
    // The request may refer to an existing record that the user has named, but must not change it.
    const acts = sample.phase !== 'create' && (!sample.role || sample.subject !== undefined);
    const isWorkedOn = (need: Need): boolean =>
      !sample.role || need.resource === sample.subject?.resource;
    const reachesOut = (need: Need): boolean =>
      need.kind === 'reference' && need.location !== 'path' && isWorkedOn(need) && !isOwn(need);
    if (acts && sample.needs.some(reachesOut)) return NOT_OURS;
    for (const need of sample.needs.filter((each) => each === subject || path.includes(each)))
      if (isOwn(need) && !(await this.isProven(draft, bindings.get(need)!))) return NOT_OURS;
    return undefined;
  }

  /** The draft with a unique value wherever the sample's could be an existing record's. */
  async withUniqueValues(draft: Draft): Promise<Pick<Draft, 'unique' | 'before'> | string> {
    const { sample, bindings } = draft;
    const unique = new Map(draft.unique);
    const bound = new Set(
      [...bindings.values()]
        .filter((each) => this.isOwnId(sample, each))
        .map(({ need }) => need.key),
    );
    // Fields that were published with one value get one again.
    const byPublished = new Map<string, Json | undefined>();
    const make = (field: Field): Json | undefined => {
      const { value, schema } = field;
      // A parameter's list is one field.
      if (Array.isArray(value)) {
        const items = value.map((item) => make({ ...field, value: item }));
        return items.includes(undefined) ? undefined : (items as Json[]);
      }
      const isName = sample.names.includes(field) && schema.keywords.enum === undefined;
      if (!isName && valueKind(field, sample) !== 'identifying') return value;
      const published = `${typeof value} ${valueText(value)}`;
      if (!byPublished.has(published)) byPublished.set(published, this.unique.make(field));
      return byPublished.get(published);
    };
    for (const field of sample.fields.filter(({ key }) => !bound.has(key) && !unique.has(key))) {
      const value = make(field);
      if (value === undefined) return notUnique(field.key);
      if (valueText(value) !== valueText(field.value)) unique.set(field.key, value);
    }
    if (sample.phase !== 'create') return { unique };
    const canBeTold = [...unique.keys()].some((key) => !key.startsWith('header.'));
    if (!canBeTold && !isUnderOwn(draft)) return NO_MARK;
    const { items: before = [], isWhole, other } = (await this.lookups.listing(draft)) ?? {};
    if (isUnderOwn(draft)) return { unique, before };
    // Where a GET shows the very fields that the POST sends, the POST changes a setting.
    const isSetting =
      other instanceof Map &&
      !sample.shape.endsWith('}') &&
      sample.fields.some(
        ({ name, location }) => location === 'body' && fieldsIn(other, sample).has(name),
      );
    if (isSetting) return NOT_OURS;
    const existing = before.filter((item) => !showsValue(item, (each) => this.unique.has(each)));
    for (const [key, value] of unlistedValues(sample, existing)) unique.set(key, value);
    const risky = riskyField(sample, unique, existing, isWhole);
    return risky ? notUnique(risky.key) : { unique, before };
  }

  /** The run's record also holds the ids of others, such as its owner's. A create takes none of them. */
  private isOwnId({ phase }: Step, binding: Binding): boolean {
    const { need, record, field = '' } = binding;
    if (phase !== 'create' || need.location === 'path' || need.sources.length > 0) return true;
    return (
      this.unique.has(currentValue(binding)) ||
      (!!record && keyFields(need, record).includes(field))
    );
  }

  /**
   * Whether the step surely creates a record. A POST to a plural may also be an action or change a
   * setting.
   */
  private makesNew(step: Step): boolean {
    const resource = step.role?.resource;
    if (step.phase !== 'create' || !resource) return false;
    // `/cart/add` and `/balance/add` make nothing that could be deleted by its key.
    if (resource.isRpc) {
      return this.steps.some(
        (each) => each.phase === 'delete' && each.role?.resource === resource && subjectOf(each),
      );
    }
    if (resource.itemPaths.length > 0) return true;
    const methods = this.steps
      .filter(({ shape }) => shape === step.shape)
      .map(({ operation }) => operation.method);
    return (
      documents(step.operation, 201) &&
      methods.includes('GET') &&
      !methods.includes('DELETE') &&
      !UNDER_OWN_ACCOUNT.test(step.shape)
    );
  }

  /**
   * Whether this value addresses the run's own record. An id such as 7 may also be that of an
   * existing record of another kind, so a doubtful address is read first.
   */
  private async isProven(draft: Draft, binding: Binding): Promise<boolean> {
    const { need, field = '' } = binding;
    const record = binding.record!;
    const value = currentValue(binding);
    const isMarked = record.proof === 'mark';
    if (this.unique.has(value)) return true;
    if (isMarked && isUuid(valueText(value)) && ID_FIELDS.includes(field)) return true;
    const isHome =
      isOfResource(need, record) || need.sources.some(({ step }) => step === record.step);
    const path = inPath(draft.sample);
    const left = path.slice(0, path.indexOf(need) + 1).map((each) => draft.bindings.get(each));
    // The parents to its left have been proven before it.
    if (isHome && left.slice(0, -1).some((each) => each?.record?.proof)) return true;
    const address = [
      need.prefix,
      ...left.map((each) => each && valueText(currentValue(each))),
    ].join();
    if (left.length > 0 && this.proven.has(address)) return true;
    const isTrusted = isHome && isMarked && !record.isKeyInDoubt;
    const shown = await this.lookups.read(need.prefix, draft);
    if (shown === undefined) return isTrusted;
    if (!showsValue(shown, (each) => this.unique.has(each)))
      return isTrusted && !contradicts(record, fieldsIn(shown, record.step), true);
    this.proven.add(address);
    return true;
  }
}
