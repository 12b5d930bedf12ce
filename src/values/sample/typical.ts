// The optional properties that a person would write.
import { type Json, type JsonObject, toJson } from '../../base/json';
import { isPerson } from '../invent/people';
import { singular, snakeCase } from '../invent/words';
import { alternativesIn, neededUnless } from '../prose/needs';
import { plainProse } from '../prose/text';
import { valuesInProse } from '../prose/values';
import { firstView } from '../schema/flatten';
import { itemAt } from '../schema/members';
import { fingerprint } from '../schema/validate';
import type { View } from '../schema/view';
import type { Bearing } from '../types';
import { hasExample } from './given';
import { isUnfit, type Meaning, meaningOf } from './meaning';
import type { Member } from './optional';
import type { Run } from './run';
import { propertySite, questionAt, type Site } from './site';

/** An object that has its required properties, and takes more. */
export interface OpenObject {
  readonly view: View;
  readonly site: Site;
  readonly run: Run;
  readonly names: readonly string[];
  readonly values: JsonObject;
  readonly member: (name: string) => Member;
  /** Adds a member, unless its value would be doubtful or is not wanted. */
  readonly offer: (member: Member, isPadding: boolean, wants?: (value: Json) => boolean) => boolean;
}

/** How many lesser properties fill an empty object, by how deep it stands in such filling. */
const MOST_DETAILS = [4, 3, 1];
const MOST_GROUPS_TRIED = 3;
/** An action with more optional properties than this does its work without them. */
const FEW_PROPERTIES = 3;
const ADDRESSEE = /^(?:channel|conversation|chat|room)(?:_?id)?$/i;

function saysSomething(value: Json): boolean {
  if (value instanceof Map) return [...value.values()].some(saysSomething);
  return Array.isArray(value) ? value.some(saysSomething) : value !== null && value !== '';
}

export class TypicalChoice {
  private readonly object: OpenObject;
  private readonly optional: readonly Member[];
  /** The noun of what the object describes. */
  private readonly noun: string;
  /** It is the body, or all that the body holds. */
  private readonly isMain: boolean;
  private readonly meanings = new Map<string, Meaning>();

  constructor(object: OpenObject, optional: readonly Member[]) {
    const { site, run } = object;
    this.object = object;
    this.optional = optional.filter(({ view }) => !isUnfit(view));
    this.isMain = run.place.surroundings?.isMain(site.path) ?? site.path.length === 0;
    this.noun = singular(snakeCase(this.isMain ? (run.place.owner ?? '') : site.name));
  }

  choose(): void {
    this.addNeeded();
    this.addExamples();
    const { values, site } = this.object;
    if (site.padding >= MOST_DETAILS.length) return;
    if (this.isMain || values.size === 0) this.addSubject();
    else for (const meaning of ['file', 'content', 'amount'] as const) this.addOne(meaning);
    if (values.size === 0) this.fill();
  }

  private bearing({ name, view }: Member): Bearing | undefined {
    const { site, run, names } = this.object;
    return run.place.surroundings?.bearingOf(
      questionAt(propertySite(site, name, names, false), view),
    );
  }

  private isEnvelope({ name, view }: Member): boolean {
    const { site, run } = this.object;
    return view.type === 'object' && run.place.surroundings?.isMain([...site.path, name]) === true;
  }

  private meaning(member: Member): Meaning {
    const { name, view } = member;
    if (!this.meanings.has(name)) {
      const { run } = this.object;
      let meaning = meaningOf(name, view, this.noun);
      if (meaning === 'group' && view.type === 'array') {
        const item = firstView(itemAt(view, 0), run.context);
        meaning = meaningOf(name, item, this.noun);
      }
      if (meaning === 'file' && !run.place.file) meaning = 'unknown';
      if (/^(?:unknown|setting|plain|name)$/.test(meaning) && this.bearing(member) === 'reference')
        meaning = 'reference';
      this.meanings.set(name, meaning);
    }
    return this.meanings.get(name)!;
  }

  /** What prose requires, and the key by which later samples find what this one makes. */
  private addNeeded(): void {
    const { view, run, names, values, offer } = this.object;
    const needOne = (group: readonly string[]): void => {
      if (group.length === 0 || group.some((name) => values.has(name))) return;
      const members = this.optional.filter(({ name }) => group.includes(name));
      const isLesser = (member: Member): number =>
        hasExample(member.view)
          ? 0
          : /^(?:reference|unknown|group|unwanted)$/.test(this.meaning(member))
            ? 2
            : 1;
      members.sort((a, b) => isLesser(a) - isLesser(b)).some((member) => offer(member, false));
    };
    for (const member of this.optional) {
      const text = plainProse(member.view.keywords.description);
      const others = neededUnless(text, names);
      if (others) needOne([member.name, ...others]);
      else needOne(alternativesIn(text, names));
      if (this.isMain && this.bearing(member) === 'key') offer(member, false);
    }
    needOne(alternativesIn(plainProse(view.keywords.description), names));
    if (this.isMain)
      needOne(alternativesIn(plainProse(run.place.surroundings?.description), names));
  }

  private addExamples(): void {
    const { run, offer } = this.object;
    for (const member of this.optional) {
      if (!run.hasRoomForOptional) return;
      const { view } = member;
      // An example of an update's name is a new name, which would lose the thing for later samples.
      if (!hasExample(view) || this.bearing(member) === 'kept') continue;
      const usual = view.keywords.default;
      offer(member, false, (value) => {
        if (usual !== undefined && fingerprint(value) === fingerprint(toJson(usual))) return false;
        return saysSomething(value) && run.validator.accepts(value, view.origin);
      });
    }
  }

  private has(meaning: Meaning): boolean {
    const { values, member, names } = this.object;
    return names.some((name) => values.has(name) && this.meaning(member(name)) === meaning);
  }

  private addSome(wanted: (member: Member) => boolean, most: number, tries = Infinity): void {
    const { run, values, offer } = this.object;
    for (const member of this.optional) {
      if (most <= 0 || tries <= 0 || !run.hasRoomForOptional) return;
      if (values.has(member.name) || !wanted(member) || this.bearing(member) === 'kept') continue;
      tries--;
      if (offer(member, !this.isEnvelope(member), saysSomething)) most--;
    }
  }

  private addOne(meaning: Meaning): void {
    const isMeant = (member: Member): boolean => this.meaning(member) === meaning;
    if (!this.optional.some(isMeant) || this.has(meaning)) return;
    // Of `full_name` and `name`, the plainer.
    const [plainest] = this.optional.filter(isMeant).sort((a, b) => a.name.length - b.name.length);
    this.addSome((member) => member === plainest && meaning === 'name', 1);
    if (!this.has(meaning)) this.addSome(isMeant, 1);
  }

  private addSubject(): void {
    const { values, run, site } = this.object;
    const { surroundings } = run.place;
    const isUpdate = surroundings?.action === 'update';
    this.addOne('file');
    this.addOne('content');
    if (isUpdate && values.size === 0) this.addOne('description');
    if (!isUpdate || values.size === 0) {
      if (
        surroundings?.action === 'create' ||
        values.size === 0 ||
        this.optional.some(({ name }) => /^(?:title|subject)$/i.test(name))
      )
        this.addOne('name');
      const isAboutPerson = isPerson(this.noun) || /^(?:account|invit\w+)$/.test(this.noun);
      if (isAboutPerson && surroundings?.action !== 'act') this.addOne('email');
      const isNameless =
        surroundings?.action === 'create' && !this.has('name') && !this.has('content');
      if (isNameless || /hook|callback|endpoint|link/.test(this.noun)) this.addOne('url');
      this.addOne('amount');
    }
    if (values.size === 0 || site.path.length > 0)
      this.addSome((member) => this.isEnvelope(member), 1);
    if ([...values.keys()].some((name) => /^(?:to|recipients?)$/i.test(name)))
      this.addOne('sender');
    if (this.has('amount')) this.addOne('currency');
    // An account that is made without a password is refused, or of no use.
    const hasLogin = [...values.keys()].some((name) =>
      /^(?:user_?name|login|e_?mail)$/i.test(name),
    );
    if (hasLogin && !isUpdate && !/hook|mirror|migrat/.test(this.noun)) this.addOne('password');
    if (site.path.length === 0) this.addTopic();
    if (this.isMain && surroundings?.action === 'create' && values.size === 1 && this.has('name')) {
      this.addOne('description');
    }
  }

  /** `PUT /topics` is about `topics`, and so is a body that can hold nothing else. */
  private addTopic(): void {
    const { values, run, names } = this.object;
    const { action, topics = [] } = run.place.surroundings ?? {};
    const isNamed = ({ name, view }: Member): boolean =>
      view.type !== 'boolean' && topics.includes(singular(snakeCase(name)).replace(/_id$/, ''));
    // Where no path picks the thing, the body must: `/conversations.archive` takes a `channel`.
    if (action !== 'act' && topics.length > 1) {
      this.addSome(isNamed, 2);
      this.addSome(({ name }) => ADDRESSEE.test(name), 1);
    }
    if (topics.includes('password')) this.addSome(({ name }) => /password$/i.test(name), 3);
    if (values.size === 0 && action !== 'update') this.addSome(isNamed, 1);
    if (values.size === 0 && names.length === 1) {
      this.addSome((member) => !/^(?:unwanted|reference)$/.test(this.meaning(member)), 1);
    }
  }

  /** Nothing says what the object is about, so it shows a few properties that do no harm. */
  private fill(): void {
    const { values, site, run, offer } = this.object;
    const isAction = run.place.surroundings?.action === 'act' && site.path.length === 0;
    if (isAction && this.optional.length > FEW_PROPERTIES) return this.addOne('description');
    const is = (pattern: RegExp) => (member: Member) => pattern.test(this.meaning(member));
    const isStated = (member: Member): boolean =>
      this.meaning(member) === 'unknown' &&
      !valuesInProse(plainProse(member.view.keywords.description), this.object.names).next().done;
    const isSetting = is(/^setting$/);
    const steps = [
      () =>
        this.addSome(
          is(/^(?:description|detail|email|url|currency)$/),
          MOST_DETAILS[site.padding]!,
        ),
      // The same name again changes nothing, but shows what an update looks like.
      () =>
        this.optional.some(
          (member) =>
            this.bearing(member) === 'kept' &&
            this.meaning(member) === 'name' &&
            !hasExample(member.view) &&
            offer(member, true),
        ),
      () => this.addSome((member) => isSetting(member) && member.view.type !== 'boolean', 2),
      () => this.addSome(is(/^standing$/), 1),
      () => this.addSome((member) => isStated(member) || is(/^plain$/)(member), 2),
      () => this.addSome(is(/^group$/), 1, MOST_GROUPS_TRIED),
      () => this.addSome(isSetting, 1),
    ];
    for (const step of steps) if (values.size === 0 && run.hasRoomForOptional) step();
  }
}
