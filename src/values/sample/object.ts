import type { Json, JsonObject } from '../../base/json';
import { discriminatorOf } from '../../schema/discriminator';
import { firstView } from '../../schema/flatten';
import { declaredNames, propertyAt } from '../../schema/members';
import type { View } from '../../schema/view';
import type { PropertyChoice } from '../types';
import { neededCount } from './array';
import type { OpenObject } from './candidates';
import { confirmedMember } from './confirmation';
import { isReadOnly, retype } from './conform';
import { addEntries, wantsEntry } from './entries';
import { hasExample, partialExamples, snippetValue } from '../sources/stated';
import { addPatchMembers, isPatchOperation } from './json-patch';
import { markOf } from './marks';
import { type Member, POOR_RANK, rankOf, shunnedNames } from './optional';
import type { Sampling } from './sampling';
import { propertySite, type Site } from './site';
import { addTypical } from './typical';

/** `lean` and `full` give an object that no other branch of a `oneOf` accepts too. */
export type Fullness = 'usual' | 'lean' | 'full';

/** How many optional properties fill an empty object, by how deep it stands in such filling. */
const PADDING = [5, 2, 1, 1];
const CHOICES = { lean: 'required', full: 'all' } as const;

export class ObjectSampler implements OpenObject {
  readonly values: JsonObject = new Map();
  readonly view: View;
  readonly site: Site;
  readonly sampling: Sampling;
  readonly names: string[];
  private readonly members = new Map<string, Member>();
  private readonly most: number;

  constructor(view: View, site: Site, sampling: Sampling) {
    this.view = view;
    this.site = site;
    this.sampling = sampling;
    this.names = declaredNames(view);
    this.most = view.atMost('maxProperties');
  }

  /** `undefined` when a required property has no finite value. */
  build(fullness: Fullness): JsonObject | undefined {
    const { view, site, sampling, values } = this;
    sampling.budget.spend(this.names.length * view.parts.length);
    if (view.parts.length > 1) {
      for (const [name, value] of partialExamples(view, site, sampling)) values.set(name, value);
    }
    const discriminator = this.addDiscriminator();
    const isPatch = isPatchOperation(this.names) && site.variant === 0 && values.size === 0;
    if (isPatch) addPatchMembers(this);
    const optional = this.addRequired();
    if (!optional) return undefined;
    const choice =
      fullness === 'usual' ? (sampling.context.properties ?? 'typical') : CHOICES[fullness];
    if (!isPatch || choice === 'all') this.addOptional(optional, choice);
    const least = neededCount(view, 'minProperties', sampling);
    const padding = values.size === 0 && choice !== 'required' ? (PADDING[site.padding] ?? 0) : 0;
    // An empty object would leave its parameter out of the URL.
    const isParameter = sampling.place.compact === true && !site.parent;
    const padded = choice === 'examples' ? padding : isParameter ? Math.min(padding, 2) : 0;
    if (values.size < Math.max(least, padded)) this.pad(optional, least, padded);
    addEntries(this, Math.min(this.most, Math.max(least, padding > 0 && wantsEntry(this) ? 1 : 0)));
    if (values.size < least) {
      if (sampling.isSpent) sampling.warnOfSize(view);
      else sampling.warn('unsatisfiable-schema', 'Too few properties are allowed.', view.pointer);
    }
    this.addConfirmations(optional, choice);
    return this.inDocumentOrder(discriminator);
  }

  readonly member = (name: string): Member => {
    const { view, sampling, members } = this;
    if (!members.has(name)) {
      members.set(name, {
        name,
        view: firstView(propertyAt(view, name, sampling.budget), sampling.context),
      });
    }
    return members.get(name)!;
  };

  /** An optional property is left out if its value might make the body invalid. */
  readonly offer: OpenObject['offer'] = (member, isPadding, wants) => {
    const { sampling, values } = this;
    if (values.size >= this.most || values.has(member.name)) return false;
    const mark = sampling.mark();
    const isSound = this.add(member, isPadding) && !sampling.hasWarnedSince(mark);
    if (isSound && (!wants || wants(values.get(member.name)!))) return true;
    values.delete(member.name);
    sampling.goBack(mark);
    return false;
  };

  private add({ name, view }: Member, isPadding: boolean): boolean {
    const value = this.sampling.sample(view, propertySite(this.site, name, this.names, isPadding));
    if (value !== undefined) this.values.set(name, value);
    return value !== undefined;
  }

  /** Gives its name. */
  private addDiscriminator(): string | undefined {
    const { site, sampling } = this;
    const found = discriminatorOf(this.view, sampling.context);
    if (!found) return undefined;
    const member = this.member(found.property);
    if (isReadOnly(member.view)) return undefined;
    const specified = snippetValue(
      member.view,
      propertySite(site, member.name, [], false),
      sampling,
    );
    const named = found.value === undefined ? null : retype(found.value, member.view, false);
    const value =
      specified ?? (named !== null && sampling.fits(named, member.view) ? named : undefined);
    if (value !== undefined) this.values.set(member.name, value);
    else if (!member.view.isImpossible) this.add(member, false);
    return member.name;
  }

  /** Gives the optional members that may be added. */
  private addRequired(): Member[] | undefined {
    const { view, sampling, names } = this;
    const hasRivals = view.choices.length > 0 || view.keywords.not !== undefined;
    const shunned = hasRivals ? shunnedNames(view, sampling) : undefined;
    const optional: Member[] = [];
    for (const name of view.required.size > 0 ? new Set([...names, ...view.required]) : names) {
      if (this.values.has(name)) continue;
      const member = this.member(name);
      const mark = markOf(member.view);
      if (mark === false || (!mark && isReadOnly(member.view))) continue;
      // `required: true` on the property itself is the habit of older JSON Schema drafts.
      if (view.required.has(name) || member.view.keywords.required === true) {
        if (this.add(member, false)) continue;
        if (!member.view.types?.includes('null')) return undefined;
        this.values.set(name, null);
      } else if (mark) {
        this.add(member, false);
      } else if (!member.view.isImpossible && !shunned?.has(name)) {
        optional.push(member);
      }
    }
    return optional;
  }

  private addOptional(optional: readonly Member[], choice: PropertyChoice): void {
    const { sampling } = this;
    if (choice === 'required') return;
    if (choice === 'typical') return addTypical(this, optional);
    for (const member of optional) {
      // The caller who asks for all gets the first level whole, however large.
      if (
        !sampling.hasRoomForOptional &&
        (sampling.context.properties !== 'all' || this.site.path.length > 0)
      )
        break;
      if (choice === 'all' || hasExample(member.view)) this.offer(member, choice === 'all');
    }
  }

  private pad(optional: readonly Member[], least: number, padding: number): void {
    const { sampling, values } = this;
    const ranked = optional
      .map((member) => ({ member, rank: rankOf(member, sampling.place.takesFiles) }))
      .sort((a, b) => a.rank - b.rank);
    for (const { member, rank } of ranked) {
      const wanted =
        !sampling.hasRoomForOptional || rank === Infinity
          ? 0
          : rank < POOR_RANK
            ? padding
            : Math.min(padding, 1);
      if (values.size >= Math.max(least, wanted) || sampling.isSpent) return;
      this.offer(member, true);
    }
  }

  /** A server refuses a confirmation that differs from its field, and often a missing one. */
  private addConfirmations(optional: readonly Member[], choice: PropertyChoice): void {
    const { values, sampling } = this;
    for (const name of this.names) {
      const original = confirmedMember(name, values);
      const value = original && values.get(original);
      if (typeof value !== 'string' || !sampling.fits(value, this.member(name).view)) continue;
      const isOffered = choice !== 'required' && optional.includes(this.member(name));
      if (values.has(name) || (isOffered && values.size < this.most)) values.set(name, value);
    }
  }

  /** Some parsers read a discriminator only at the start of its object. */
  private inDocumentOrder(discriminator: string | undefined): JsonObject {
    const { values } = this;
    if (values.size < 2) return values;
    const ordered = new Map<string, Json>();
    if (values.has(discriminator!)) ordered.set(discriminator!, values.get(discriminator!)!);
    for (const name of this.names) if (values.has(name)) ordered.set(name, values.get(name)!);
    for (const [name, value] of values) ordered.set(name, value);
    return ordered;
  }
}
