// The rules of `--changes own`: a request that is not safe may touch only what this run has made.
import { type Json, valueText } from '../../base/json';
import { NO_EDITS } from '../plan/request';
import type { Field, Need, Step } from '../plan/types';
import { ID_FIELDS, isUuid } from '../plan/words';
import { isSuccess } from '../send/answer';
import type { Leftover } from '../types';
import { type Attempt, type Courier, documents, editsOf } from './attempt';
import type { Cast } from './bind';
import { isOfResource } from './candidates';
import { answerJson } from './learn';
import { type Binding, contradicts, currentValue, keyOf, type Thing } from './memory';
import { namingFields } from './naming';
import { toFields, unwrap } from './shapes';
import type { UniqueNames } from './unique-name';

const NOT_OURS = 'It may change what this run did not create, and --changes is own.';
/** A read that hangs must not hold up the clean-up. */
const CHECK_MS = 3000;
const SELF = /\/(?:user|me|self|my|account|profile)(?:\/|$)/;

function inPath({ needs }: Step): Need[] {
  return needs.filter(({ location }) => location === 'path');
}

export class Ownership {
  /** Creates that got no answer, and so may have made something. */
  readonly unanswered: Leftover[] = [];
  private readonly steps: readonly Step[];
  private readonly names: UniqueNames;
  private readonly courier: Courier;

  /** The courier is for the reads that are only checks. */
  constructor(steps: readonly Step[], names: UniqueNames, courier: Courier) {
    this.steps = steps;
    this.names = names;
    this.courier = courier;
  }

  /** A create may point at what exists, as an order does at a product. An action may not. */
  admits(step: Step, need: Need, thing: Thing): boolean {
    const onlyPoints =
      need.location !== 'path' && (step.phase === 'create' || step.role?.action === 'update');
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

  /** Why the request must not be sent. */
  async refusal(step: Step, cast: Cast): Promise<string | undefined> {
    const path = inPath(step).filter((need) => need.kind !== 'naming' || cast.has(need));
    const last = path.length > 0 ? cast.get(path.at(-1)!) : undefined;
    if (last?.thing?.isOwn) {
      const isAction = step.phase !== 'create' && step.role === undefined;
      const reachesOut =
        isAction &&
        step.needs.some(
          (need) =>
            need.location !== 'path' && need.kind === 'reference' && !cast.get(need)?.thing?.isOwn,
        );
      return !reachesOut && (await this.isProven(step, cast, last)) ? undefined : NOT_OURS;
    }
    // The user has said where things may be made.
    const isAtHome = path.every((need) => need.isGiven || cast.get(need)?.thing?.isOwn);
    return isAtHome && this.makesNew(step) ? undefined : NOT_OURS;
  }

  /** The keys in the list before a create, by which one that only finds an old thing is told. */
  async keysBefore(step: Step, cast: Cast): Promise<Set<string | undefined>> {
    const body =
      step.phase === 'create' && !step.shape.endsWith('}')
        ? await this.read(step.shape, step, cast)
        : undefined;
    const list = body === undefined ? [] : unwrap(body, step.nouns, true);
    return new Set(
      Array.isArray(list) ? list.map((item) => keyOf({ fields: toFields(item) })) : [],
    );
  }

  isNew(
    thing: Thing,
    { answer, names }: Attempt,
    before: ReadonlySet<string | undefined>,
  ): boolean {
    if (this.isMarked(thing)) return true;
    if (keyOf(thing) !== undefined && before.has(keyOf(thing))) return false;
    const lostItsName = thing.step.names.some(
      ({ key, name }) => names.has(key) && thing.fields.has(name),
    );
    return answer.status !== 200 || !(lostItsName || documents(thing.step, 201));
  }

  noteUnanswered({ step, answer, names }: Attempt): void {
    if (step.phase !== 'create' || answer.status !== undefined || answer.isUnsent) return;
    const name = [...new Set(names.values())].map(valueText).join(' ');
    this.unanswered.push({ createdBy: step.name, name, reason: `It may exist. ${answer.fault}` });
  }

  /** A POST to a plural may also be an action, or the one way to change a setting. */
  private makesNew(step: Step): boolean {
    if (step.phase !== 'create') return false;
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
    const body = await this.read(need.prefix!, step, cast);
    if (body === undefined) return isHome;
    const seen = { fields: toFields(unwrap(body, thing!.nouns, false)) };
    if (this.isMarked(seen)) return true;
    return isHome && !contradicts(thing!, seen.fields, true);
  }

  /** The answer of the GET at that shape, with the step's own path values. */
  private async read(shape: string, step: Step, cast: Cast): Promise<Json | undefined> {
    const reader = this.steps.find(
      (each) => each.shape === shape && each.operation.method === 'GET' && !each.skip,
    );
    if (!reader) return undefined;
    const { values } = editsOf({ cast, names: NO_EDITS.values });
    const mine = inPath(step).map(({ key, value }) => values.get(key) ?? value);
    const theirs = inPath(reader).map(({ key }, at) => [key, mine[at] ?? null] as const);
    const answer = await this.courier.deliver(
      reader,
      { values: new Map(theirs), omit: [] },
      AbortSignal.timeout(CHECK_MS),
    );
    return isSuccess(answer) ? answerJson(answer) : undefined;
  }
}
