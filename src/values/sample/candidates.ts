// The optional properties of one object, with what each is to the call.
import { addTo } from '../../base/groups';
import type { Json, JsonObject } from '../../base/json';
import { singular, snakeCase } from '../../vocabulary/words';
import { firstView } from '../../schema/flatten';
import { itemAt } from '../../schema/members';
import type { View } from '../../schema/view';
import { isUnfit, type Meaning, meaningOf } from './meaning';
import type { Member } from './optional';
import type { Sampling } from './sampling';
import { propertySite, type Site } from './site';

/** An object that has its required properties, and takes more. */
export interface OpenObject {
  readonly view: View;
  readonly site: Site;
  readonly sampling: Sampling;
  readonly names: readonly string[];
  readonly values: JsonObject;
  readonly member: (name: string) => Member;
  /** Adds a member, unless its value would be doubtful or is not wanted. */
  readonly offer: (member: Member, isPadding: boolean, wants?: (value: Json) => boolean) => boolean;
}

const MAY_REFER: readonly Meaning[] = ['unknown', 'setting', 'plain', 'name'];

function saysSomething(value: Json): boolean {
  if (value instanceof Map) return [...value.values()].some(saysSomething);
  return Array.isArray(value) ? value.some(saysSomething) : value !== null && value !== '';
}

export class Candidates {
  readonly object: OpenObject;
  /** Without the deprecated ones. */
  readonly members: readonly Member[];
  /** The noun of what the object describes. */
  readonly noun: string;
  /** It is the body, or all that the body holds. */
  readonly isMain: boolean;
  private groups: Map<Meaning, Member[]> | undefined;
  private readonly meanings = new Map<string, Meaning>();

  constructor(object: OpenObject, optional: readonly Member[]) {
    const { site, sampling } = object;
    this.object = object;
    this.members = optional.filter(({ view }) => !isUnfit(view));
    this.isMain = sampling.place.usage?.isMain(site.path) ?? site.path.length === 0;
    this.noun = singular(snakeCase(this.isMain ? (sampling.place.owner ?? '') : site.name));
  }

  get isEmpty(): boolean {
    return this.object.values.size === 0;
  }

  is(what: 'isKey' | 'isKept' | 'isReference', { name, view }: Member): boolean {
    const { site, sampling, names } = this.object;
    return sampling.place.usage?.[what](propertySite(site, name, names, false), view) === true;
  }

  readonly isEnvelope = ({ name, view }: Member): boolean => {
    const { site, sampling } = this.object;
    const { usage } = sampling.place;
    // A free `metadata` is worth showing only as something to change.
    const isSideNote =
      name === 'metadata' && !view.keywords.properties && usage?.action !== 'update';
    return view.type === 'object' && !isSideNote && usage?.isMain([...site.path, name]) === true;
  };

  /** Tests a member for any of the meanings. */
  means(...meanings: Meaning[]): (member: Member) => boolean {
    return (member) => {
      const meaning = this.meaning(member);
      const isMeant = meanings.includes(meaning);
      // Looking for a reference takes long, so it is done only where it changes the answer.
      if (!MAY_REFER.includes(meaning) || isMeant === meanings.includes('reference'))
        return isMeant;
      return this.is('isReference', member) !== isMeant;
    };
  }

  /** Whether the object has a property of the meaning already. */
  has(meaning: Meaning): boolean {
    const { values, member } = this.object;
    return [...values.keys()].map(member).some(this.means(meaning));
  }

  hasNamed(pattern: RegExp): boolean {
    return [...this.object.values.keys()].some((name) => pattern.test(snakeCase(name)));
  }

  addSome(wanted: (member: Member) => boolean, most = 1, tries = Infinity): void {
    const { sampling, values, offer } = this.object;
    for (const member of this.members) {
      if (most <= 0 || tries <= 0 || !sampling.hasRoomForOptional) return;
      if (values.has(member.name) || !wanted(member) || this.is('isKept', member)) continue;
      tries--;
      if (offer(member, !this.isEnvelope(member), saysSomething)) most--;
    }
  }

  /** One of the meaning, unless there is one. */
  addOne(meaning: Meaning): void {
    const meant = this.byMeaning().get(meaning);
    if (!meant || this.has(meaning)) return;
    // Of `full_name` and `name`, the plainer.
    const [plainest] =
      meaning === 'name'
        ? meant.filter(this.means(meaning)).sort((a, b) => a.name.length - b.name.length)
        : [];
    if (plainest) this.addSome((member) => member === plainest);
    if (!this.has(meaning)) this.addSome(this.means(meaning));
  }

  private byMeaning(): ReadonlyMap<Meaning, Member[]> {
    if (this.groups) return this.groups;
    const groups = new Map<Meaning, Member[]>();
    for (const member of this.members) addTo(groups, this.meaning(member), member);
    return (this.groups = groups);
  }

  private meaning(member: Member): Meaning {
    const { name, view } = member;
    let meaning = this.meanings.get(name);
    if (meaning) return meaning;
    const { sampling } = this.object;
    meaning = meaningOf(name, view, this.noun);
    if (meaning === 'group' && view.type === 'array') {
      meaning = meaningOf(name, firstView(itemAt(view, 0), sampling.context), this.noun);
    }
    if (meaning === 'file' && !sampling.place.takesFiles) meaning = 'unknown';
    this.meanings.set(name, meaning);
    return meaning;
  }
}
