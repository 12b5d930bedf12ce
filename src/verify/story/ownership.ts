// The rules of `--changes own`: a request that is not safe may touch only what this run has made.
import { valueText } from '../../base/json';
import { asFields, asText } from '../../base/read';
import { subjectOf } from '../plan/needs';
import type { Field, Need, Step } from '../plan/types';
import { ID_FIELDS, isUuid } from '../plan/words';
import type { Leftover } from '../types';
import { type Attempt, documents } from './attempt';
import type { Cast } from './bind';
import { isOfResource } from './candidates';
import { inPath, type Lookout } from './lookout';
import {
  type Binding,
  contradicts,
  currentValue,
  keyOf,
  type Thing,
  type ThingFields,
} from './memory';
import { namingFields } from './naming';
import { fieldsIn, unwrap } from './shapes';
import type { UniqueNames } from './unique-name';

export const NOT_OURS = 'It may change what this run did not create, and --changes is own.';
const SELF = /\/(?:user|me|self|my|account|profile)(?:\/|$)/;

/** Not what a thing is called, but what a server may well know it by. */
const NATURAL_KEY =
  /(?:^|_)(?:external_\w+|isbn|ean|upc|vin|barcode|serial|number|reference|ref|phone|mobile|email|url|uri|domain|host|hostname|ip|mac|fingerprint|symbol)$/;

/** Some generators list both 200 and 201 for every POST, so only the description tells. */
function isUpsert(step: Step): boolean {
  const { description } = asFields(asFields(step.operation.definition.responses)[200]);
  return documents(step, 201) && /exist|already|updat|replac/i.test(asText(description) ?? '');
}

/** The pets of `POST /pets.update`, which no path names. */
function isWorkedOn({ subject }: Step, need: Need): boolean {
  return subject !== undefined && need.resource === subject.resource;
}

export class Ownership {
  /** Creates that may have made something which the run cannot point at. */
  readonly untraced: Leftover[] = [];
  private readonly steps: readonly Step[];
  private readonly names: UniqueNames;
  private readonly lookout: Lookout;
  /** The keys that a read has shown to be a thing's. A change may take its mark away later. */
  private readonly proven = new Map<Thing, Set<string>>();

  constructor(steps: readonly Step[], names: UniqueNames, lookout: Lookout) {
    this.steps = steps;
    this.names = names;
    this.lookout = lookout;
  }

  /** A create may point at what exists, as an order does at a product. An action may not. */
  admits(step: Step, need: Need, thing: Thing): boolean {
    const onlyPoints =
      need.location !== 'path' &&
      !isWorkedOn(step, need) &&
      (step.phase === 'create' || step.role?.action === 'update');
    return onlyPoints || thing.isOwn === true;
  }

  /** The fields that get a unique name. A create with no name and no parent marks its first text. */
  fieldsToName(step: Step, cast: Cast): Field[] {
    const fields = namingFields(step, cast);
    const isSheltered = inPath(step).some((need) => cast.get(need)?.thing?.isOwn);
    if (fields.length > 0 || isSheltered || step.phase !== 'create') return fields;
    const isFreeText = ({
      key,
      location,
      value,
      isRequired,
      schema: { keywords },
    }: Field): boolean =>
      location === 'body' &&
      isRequired &&
      typeof value === 'string' &&
      /^[\w ,.-]+$/.test(value) &&
      (keywords.format ?? keywords.enum ?? keywords.const ?? keywords.pattern) === undefined &&
      !step.needs.some((need) => need.key === key);
    return step.fields.filter(isFreeText).slice(0, 1);
  }

  /** A create that repeats the natural key of a listed thing may overwrite it. */
  clashingFields({ fields }: Step, cast: Cast, before: readonly ThingFields[]): Field[] {
    const bound = [...cast.keys()].map(({ key }) => key);
    return fields.filter(
      ({ key, name, location, value, schema }) =>
        location === 'body' &&
        NATURAL_KEY.test(name) &&
        !bound.includes(key) &&
        schema.keywords.enum === undefined &&
        before.some((old) => old.has(name) && valueText(old.get(name)!) === valueText(value)),
    );
  }

  /** Why the request must not be sent. */
  async refusal(step: Step, cast: Cast): Promise<string | undefined> {
    const path = inPath(step).filter((need) => need.kind !== 'naming' || cast.has(need));
    const subject = step.subject ?? path.at(-1);
    const last = subject && cast.get(subject);
    if (last?.thing?.isOwn) {
      const isAction = step.phase !== 'create' && step.role === undefined;
      const reachesOut = step.needs.some(
        (need) =>
          (isAction || isWorkedOn(step, need)) &&
          need.location !== 'path' &&
          need.kind === 'reference' &&
          !cast.get(need)?.thing?.isOwn,
      );
      // In `PUT /users/{userId}/roles/{roleId}`, the role is ours, but the user is changed.
      const isOnAnother =
        (isAction || step.needs.some(({ kind }) => kind === 'naming')) &&
        path.some((need) => !need.isGiven && !cast.has(need));
      return !reachesOut && !isOnAnother && (await this.isProven(step, cast, last))
        ? undefined
        : NOT_OURS;
    }
    // The user has said where things may be made.
    const isAtHome = path.every((need) => need.isGiven || cast.get(need)?.thing?.isOwn);
    return isAtHome && this.makesNew(step) ? undefined : NOT_OURS;
  }

  /** `before` was listed before the create. One that finds or overwrites an old thing is told by it. */
  isNew(thing: Thing, { answer, names }: Attempt, before: readonly ThingFields[]): boolean {
    const key = keyOf(thing);
    if (key !== undefined && before.some((fields) => keyOf({ fields }) === key)) return false;
    if (answer.status === 200 && isUpsert(thing.step) && !this.names.isOurs(key ?? ''))
      return false;
    if (this.isMarked(thing)) return true;
    const lostItsName = thing.step.names.some(
      ({ key, name }) => names.has(key) && thing.fields.has(name),
    );
    return answer.status !== 200 || !(lostItsName || documents(thing.step, 201));
  }

  /** Notes a create that got no answer, or left the run's names on something that is not its own. */
  noteUntraced({ step, answer, names }: Attempt, made: readonly Thing[]): void {
    if (step.phase !== 'create' || answer.isUnsent) return;
    const name = [...new Set(names.values())].map(valueText).join(' ');
    const note = (reason: string): void =>
      void this.untraced.push({ createdBy: step.name, name, reason });
    if (answer.status === undefined) note(`It may exist. ${answer.fault}`);
    else if (made.some((thing) => !thing.isOwn && this.isMarked(thing)))
      note('The answer names something that may have been there before, so it was left.');
  }

  /** Whether a read shows the run's mark at the address that the need ends. */
  async stillSees(step: Step, cast: Cast, { prefix, nouns }: Need): Promise<boolean> {
    const body = prefix === undefined ? undefined : await this.lookout.read(prefix, step, cast);
    return (
      body !== undefined && this.isMarked({ fields: fieldsIn(unwrap(body, nouns, false), step) })
    );
  }

  /** A POST to a plural may also be an action, or the one way to change a setting. */
  private makesNew(step: Step): boolean {
    if (step.phase !== 'create') return false;
    // `/cart/add` and `/balance/add` make nothing that could be deleted by its key.
    if (step.call) {
      return this.steps.some(
        (each) =>
          each.phase === 'delete' && each.role?.resource === step.role!.resource && subjectOf(each),
      );
    }
    if (step.role!.resource.itemPaths.length > 0) return true;
    const methods = this.steps
      .filter(({ shape }) => shape === step.shape)
      .map(({ operation }) => operation.method);
    return (
      documents(step, 201) &&
      methods.includes('GET') &&
      !methods.includes('DELETE') &&
      !SELF.test(step.shape)
    );
  }

  private isMarked({ fields }: Pick<Thing, 'fields'>): boolean {
    return [...fields.values()].some(
      (value) => typeof value !== 'object' && this.names.isOurs(value),
    );
  }

  /** A small number may well be the key of another thing, of another kind or by another field. */
  private async isProven(step: Step, cast: Cast, binding: Binding): Promise<boolean> {
    const { need, thing } = binding;
    const value = currentValue(binding);
    if (
      this.names.isOurs(value) ||
      (isUuid(valueText(value)) && ID_FIELDS.includes(binding.field!))
    )
      return true;
    const isHome =
      isOfResource(need, thing!) || need.sources.some((source) => source.step === thing!.step);
    const isSheltered = inPath(step).some(
      (each) => cast.has(each) && this.names.isOurs(currentValue(cast.get(each)!)),
    );
    if (isHome && isSheltered) return true;
    const keys = this.proven.get(thing!) ?? new Set();
    const key = `${need.prefix} ${valueText(value)}`;
    if (keys.has(key)) return true;
    const isTrusted = isHome && !thing!.isKeyInDoubt;
    const body =
      need.prefix === undefined ? undefined : await this.lookout.read(need.prefix, step, cast);
    if (body === undefined) return isTrusted;
    const fields = fieldsIn(unwrap(body, thing!.nouns, false), thing!.step);
    if (!this.isMarked({ fields })) return isTrusted && !contradicts(thing!, fields, true);
    this.proven.set(thing!, keys.add(key));
    return true;
  }
}
