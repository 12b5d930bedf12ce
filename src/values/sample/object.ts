import type { Json, JsonObject } from '../../base/json';
import { asFields, isFields } from '../../base/read';
import { requiredKeysIn } from '../prose/needs';
import { discriminatorOf } from '../schema/discriminator';
import { firstView } from '../schema/flatten';
import { declaredNames, propertyAt } from '../schema/members';
import { allOf, keyword } from '../schema/parts';
import type { View } from '../schema/view';
import type { PropertyChoice } from '../types';
import { neededCount } from './array';
import { isReadOnly, retype } from './conform';
import { hasExample, partialExamples, snippetValue } from './given';
import { isPatchOperation, neededByPatch, patchMembers } from './json-patch';
import { markOf } from './marks';
import { type Member, POOR_RANK, rankOf, shunnedNames } from './optional';
import type { Run } from './run';
import { propertySite, type Sample, type Site, variantSite } from './site';
import { proseOf } from './sources';
import { type OpenObject, TypicalChoice } from './typical';

/** `lean` and `full` serve to tell an object from those that a rival branch accepts. */
export type Fullness = 'usual' | 'lean' | 'full';

/** How many optional properties fill an empty object, by how deep it stands in such filling. */
const PADDING = [5, 2, 1, 1];
const CHOICES = { lean: 'required', full: 'all' } as const;
const SPARE_KEY_TRIES = 8;

export class ObjectSampler implements OpenObject {
  readonly values: JsonObject = new Map();
  readonly view: View;
  readonly site: Site;
  readonly run: Run;
  readonly names: string[];
  private readonly sample: Sample;
  private readonly members = new Map<string, Member>();
  private readonly most: number;

  constructor(view: View, site: Site, run: Run, sample: Sample) {
    this.view = view;
    this.site = site;
    this.run = run;
    this.sample = sample;
    this.names = declaredNames(view);
    this.most = view.atMost('maxProperties');
  }

  /** `undefined` when a required property has no finite value. */
  build(fullness: Fullness): JsonObject | undefined {
    const { view, site, run, values } = this;
    run.budget.spend(this.names.length * view.parts.length);
    if (view.parts.length > 1) {
      for (const [name, value] of partialExamples(view, site, run)) values.set(name, value);
    }
    this.addDiscriminator();
    const isPatch = isPatchOperation(this.names) && site.variant === 0 && values.size === 0;
    if (isPatch) this.addPatchMembers();
    const optional = this.addRequired();
    if (!optional) return undefined;
    const choice = fullness === 'usual' ? (run.context.properties ?? 'typical') : CHOICES[fullness];
    if (!isPatch || choice === 'all') this.addOptional(optional, choice);
    const least = neededCount(view, 'minProperties', run);
    const padding = values.size === 0 && choice !== 'required' ? (PADDING[site.padding] ?? 0) : 0;
    const padded = choice === 'examples' ? padding : 0;
    if (values.size < Math.max(least, padded)) this.pad(optional, least, padded);
    this.addSpareKeys(Math.max(least, padding > 0 && this.wantsEntry() ? 1 : 0));
    if (values.size < least) {
      if (run.isSpent) run.warnOfSize(view);
      else run.warn('unsatisfiable-schema', 'Too few properties are allowed.', view.pointer);
    }
    return this.inDocumentOrder();
  }

  readonly member = (name: string): Member => {
    const { view, run, members } = this;
    if (!members.has(name)) {
      members.set(name, { name, view: firstView(propertyAt(view, name, run.budget), run.context) });
    }
    return members.get(name)!;
  };

  /** An optional property is never worth a doubt about the body's validity. */
  readonly offer: OpenObject['offer'] = (member, isPadding, wants) => {
    const { run, values } = this;
    if (values.size >= this.most || values.has(member.name)) return false;
    const mark = run.mark();
    const isSound = this.add(member, isPadding) && !run.hasWarnedSince(mark);
    if (isSound && (!wants || wants(values.get(member.name)!))) return true;
    values.delete(member.name);
    run.goBack(mark);
    return false;
  };

  private add({ name, view }: Member, isPadding: boolean): boolean {
    const value = this.sample(view, propertySite(this.site, name, this.names, isPadding));
    if (value !== undefined) this.values.set(name, value);
    return value !== undefined;
  }

  private addDiscriminator(): void {
    const { site, run } = this;
    const found = discriminatorOf(this.view, run.context);
    if (!found) return;
    const member = this.member(found.property);
    if (isReadOnly(member.view)) return;
    const specified = snippetValue(member.view, propertySite(site, member.name, [], false), run);
    const named = found.value === undefined ? null : retype(found.value, member.view, false);
    const value = specified ?? (named !== null && run.fits(named, member.view) ? named : undefined);
    if (value !== undefined) this.values.set(member.name, value);
    else if (!member.view.isImpossible) this.add(member, false);
  }

  /** Gives the optional members that may be added. */
  private addRequired(): Member[] | undefined {
    const { view, run, names } = this;
    const hasRivals = view.choices.length > 0 || view.keywords.not !== undefined;
    const shunned = hasRivals ? shunnedNames(view, run) : undefined;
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
    const { run, names, values, view } = this;
    if (choice === 'required') return;
    if (choice === 'typical') {
      const isOpen = names.length === 0 && values.size === 0;
      const keys = isOpen ? requiredKeysIn(proseOf(view, this.site, run)) : [];
      for (const name of keys) this.offer(this.member(name), false);
      if (optional.length > 0) new TypicalChoice(this, optional).choose();
      return;
    }
    for (const member of optional) {
      // The caller who asks for all gets the first level whole, however large.
      if (
        !run.hasRoomForOptional &&
        (run.context.properties !== 'all' || this.site.path.length > 0)
      )
        break;
      if (choice === 'all' || hasExample(member.view)) this.offer(member, choice === 'all');
    }
  }

  private addPatchMembers(): void {
    const { site, run, values } = this;
    for (const [name, value] of patchMembers(this)) {
      values.set(name, value);
      run.note(
        { value, source: 'invented' },
        this.member(name).view,
        propertySite(site, name, [], false),
      );
    }
    this.offer(this.member('op'), false);
    const needed = neededByPatch(values.get('op'));
    if (!needed.includes('value')) values.delete('value');
    for (const name of needed) this.offer(this.member(name), false);
  }

  private pad(optional: readonly Member[], least: number, padding: number): void {
    const { run, values } = this;
    const ranked = optional
      .map((member) => ({ member, rank: rankOf(member, run) }))
      .sort((a, b) => a.rank - b.rank);
    for (const { member, rank } of ranked) {
      const wanted =
        !run.hasRoomForOptional || rank === Infinity
          ? 0
          : rank < POOR_RANK
            ? padding
            : Math.min(padding, 1);
      if (values.size >= Math.max(least, wanted) || run.isSpent) return;
      this.offer(member, true);
    }
  }

  /** A map shows one entry. So does a free-form object in a URL, where an empty one would vanish. */
  private wantsEntry(): boolean {
    const { additionalProperties, patternProperties } = this.view.keywords;
    const isMap = patternProperties ?? Object.keys(asFields(additionalProperties))[0];
    const { compact, surroundings } = this.run.place;
    const { path } = this.site;
    // An envelope that takes anything would otherwise leave the body empty.
    const isOpen = additionalProperties === true || isFields(additionalProperties);
    if (isOpen && path.length > 0 && surroundings?.isMain(path) && this.values.size === 0)
      return true;
    return this.names.length === 0 && (isMap !== undefined || compact === true);
  }

  private addSpareKeys(least: number): void {
    const { run, values } = this;
    if (values.size >= least) return;
    const keys = this.keySchema();
    for (let variant = 0; variant < least + SPARE_KEY_TRIES && !run.isSpent; variant++) {
      const mark = run.mark();
      const site = variantSite(propertySite(this.site, 'key', [], true), variant);
      const name = keys ? this.sample(keys, site) : `key${variant > 0 ? variant + 1 : ''}`;
      run.goBack(mark);
      const member = typeof name === 'string' ? this.member(name) : undefined;
      if (member && !member.view.isImpossible) this.addEntry(member);
      if (values.size >= least) return;
    }
  }

  /** An entry's value is named after the map, as its own key says nothing. */
  private addEntry({ name, view }: Member): void {
    if (this.values.has(name) || this.values.size >= this.most) return;
    const site = { ...propertySite(this.site, name, [], true), name: 'value' };
    const value = this.sample(view, site);
    if (value !== undefined) this.values.set(name, value);
  }

  private keySchema(): View | undefined {
    const { parts, keywords, pointer } = this.view;
    const rules = parts
      .filter(({ node }) => isFields(node.propertyNames))
      .map((part) => keyword(part, 'propertyNames'));
    const [pattern] = Object.keys(asFields(keywords.patternProperties));
    if (pattern !== undefined) rules.push({ schema: { pattern }, pointer });
    if (rules.length === 0) return undefined;
    return firstView(
      allOf([...rules, { schema: { type: 'string' }, pointer }], pointer),
      this.run.context,
    );
  }

  private inDocumentOrder(): JsonObject {
    const { values } = this;
    if (values.size < 2) return values;
    const ordered = new Map<string, Json>();
    for (const name of this.names) if (values.has(name)) ordered.set(name, values.get(name)!);
    for (const [name, value] of values) ordered.set(name, value);
    return ordered;
  }
}
