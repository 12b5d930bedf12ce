// The optional properties that a person would write.
import { toJson } from '../../base/json';
import { own } from '../../base/read';
import { firstView } from '../../schema/flatten';
import { declaredNames, propertyAt } from '../../schema/members';
import { ACCOUNT_FIELDS, CLIENT_FIELDS, GRANT_FIELDS } from '../../vocabulary/accounts';
import { READ_VERBS } from '../../vocabulary/actions';
import { RECIPIENT_FIELD } from '../../vocabulary/fields';
import { ACCOUNT_NOUN, HOOK_NOUN, MONEY_NOUN, PERSON_NOUN } from '../../vocabulary/nouns';
import { singular, snakeCase } from '../../vocabulary/words';
import { alternativesIn, neededUnless, requiredKeysIn } from '../../vocabulary/prose/needs';
import { plainProse } from '../../vocabulary/prose/text';
import { valuesInProse } from '../../vocabulary/prose/values';
import { fingerprint } from '../../schema/validate';
import { Candidates, type OpenObject } from './candidates';
import { hasExample } from '../sources/stated';
import type { Member } from './optional';

/** How many lesser properties fill an empty object, by how deep it stands in such filling. */
const MOST_DETAILS = [4, 3, 1];
const MOST_GROUPS_TRIED = 3;
/** An action with more optional properties than this does its work without them. */
const FEW_PROPERTIES = 3;

/** What prose requires, and the key by which samples find the record. */
function addNeeded(all: Candidates): void {
  const { view, sampling, names, values, offer } = all.object;
  const isObscure = all.means('reference', 'unknown', 'group', 'unwanted');
  const rank = (member: Member): number =>
    hasExample(member.view) ? 0 : isObscure(member) ? 2 : 1;
  const needOne = (group: readonly string[]): void => {
    if (group.length === 0 || group.some((name) => values.has(name))) return;
    const members = all.members.filter(({ name }) => group.includes(name));
    members.sort((a, b) => rank(a) - rank(b)).some((member) => offer(member, false));
  };
  for (const member of all.members) {
    const text = plainProse(member.view.keywords.description);
    const others = neededUnless(text, names);
    needOne(others ? [member.name, ...others] : alternativesIn(text, names));
    if (all.isMain && all.is('isKey', member)) offer(member, false);
  }
  const around = [view.keywords.description, all.isMain && sampling.place.usage?.description];
  for (const text of around) if (text) needOne(alternativesIn(plainProse(text), names));
}

function addExamples(all: Candidates): void {
  const { sampling, offer } = all.object;
  for (const member of all.members) {
    if (!sampling.hasRoomForOptional) return;
    const { view } = member;
    // An example of an update's name is a new name, which would lose the record for later samples.
    if (!hasExample(view) || all.is('isKept', member)) continue;
    const usual = view.keywords.default;
    offer(member, false, (value) => {
      if (usual !== undefined && fingerprint(value) === fingerprint(toJson(usual))) return false;
      // An example such as `[]` is meant, but `''` mostly stands for none.
      return value !== '' && sampling.validator.accepts(value, view.origin);
    });
  }
}

function isReading(topic: string): boolean {
  return topic.split('_').some((word) => READ_VERBS.has(word));
}

/** What says which record is made, or what it is worth. */
function addIdentity(all: Candidates): void {
  const { action, topics = [] } = all.object.sampling.place.usage ?? {};
  const makes = action === 'create' || (action === 'call' && !topics.some(isReading));
  const hasTitle = all.members.some(({ name }) => /^(?:title|subject)$/i.test(name));
  if (action === 'create' || (makes && !all.has('content')) || hasTitle || all.isEmpty)
    all.addOne('name');
  const isAboutPerson = PERSON_NOUN.test(all.noun) || ACCOUNT_NOUN.test(all.noun);
  if (isAboutPerson && action !== 'act') all.addOne('email');
  const isNameless = action === 'create' && !all.has('name') && !all.has('content');
  if (isNameless || HOOK_NOUN.test(all.noun)) all.addOne('url');
  const hasCurrency = all.object.names.some((name) => /currency/i.test(name));
  if (
    hasCurrency ||
    all.members.length <= FEW_PROPERTIES ||
    MONEY_NOUN.test(`${all.noun} ${topics.join(' ')}`)
  )
    all.addOne('amount');
}

/** `PUT /topics` is about `topics`, and so is a body that can hold nothing else. */
function addTopic(all: Candidates): void {
  const { sampling, names } = all.object;
  const { action, topics = [] } = sampling.place.usage ?? {};
  const isNamed = ({ name, view }: Member): boolean =>
    view.type !== 'boolean' && topics.includes(singular(snakeCase(name)).replace(/_id$/, ''));
  if (topics.includes('password')) all.addSome(({ name }) => /password$/i.test(name), 3);
  if (all.isEmpty && action !== 'update') all.addSome(isNamed);
  const isRisky = all.means('unwanted', 'reference');
  if (all.isEmpty && names.length === 1) all.addSome((member) => !isRisky(member));
}

/**
 * Adds the id of the record that this one belongs to, such as a comment's post, if the author shows
 * one.
 */
function addParent(all: Candidates): void {
  const { sampling, values, member } = all.object;
  const showsId = ({ view }: Member): boolean => {
    const names = view.type === 'object' ? declaredNames(view) : [];
    if (!names.includes('id') || names.length > FEW_PROPERTIES) return false;
    return hasExample(firstView(propertyAt(view, 'id'), sampling.context));
  };
  if (![...values.keys()].some((name) => showsId(member(name)))) all.addSome(showsId);
}

/** A token request has the fields of its own grant. Gives the members that are left to choose. */
function addGrant(object: OpenObject, optional: readonly Member[]): readonly Member[] {
  const { values, offer, member } = object;
  const name = object.names.find((each) => snakeCase(each) === 'grant_type');
  if (name === undefined) return optional;
  offer(member(name), false);
  const grant = String(values.get(name)).split(':').at(-1)!;
  const fields = own(GRANT_FIELDS, grant);
  if (!fields) return optional;
  const wanted = grant === 'client_credentials' ? CLIENT_FIELDS : fields;
  for (const each of optional) if (wanted.includes(snakeCase(each.name))) offer(each, false);
  const all = Object.values(GRANT_FIELDS).flat();
  return optional.filter((each) => !all.includes(snakeCase(each.name)));
}

/** What the call is about. */
function addSubject(all: Candidates): void {
  const { values, sampling, site } = all.object;
  const action = sampling.place.usage?.action;
  const isUpdate = action === 'update';
  all.addOne('file');
  all.addOne('content');
  if (isUpdate && all.isEmpty) all.addOne('description');
  if (!isUpdate || all.isEmpty) addIdentity(all);
  // Some APIs keep a record's name in `metadata`.
  all.addSome(
    (member) =>
      member.name === 'metadata' &&
      all.isEnvelope(member) &&
      member.view.keywords.properties !== undefined,
  );
  if (all.isEmpty || site.path.length > 0) all.addSome(all.isEnvelope);
  if (all.hasNamed(RECIPIENT_FIELD)) all.addOne('sender');
  if (all.has('amount')) all.addOne('currency');
  // An account that is made without a password is refused, or of no use.
  if (!isUpdate && (all.hasNamed(ACCOUNT_FIELDS.email) || all.hasNamed(/^(?:user_?name|login)$/)))
    all.addOne('password');
  if (all.isMain && action === 'create') addParent(all);
  if (site.path.length === 0) addTopic(all);
  if (all.isMain && action === 'create' && values.size === 1 && all.has('name'))
    all.addOne('description');
}

/** Nothing says what the object is about, so it shows a few properties that do no harm. */
function fill(all: Candidates): void {
  const { site, sampling, names, offer } = all.object;
  const isAction = sampling.place.usage?.action === 'act' && site.path.length === 0;
  if (isAction && all.members.length > FEW_PROPERTIES) return all.addOne('description');
  const isSetting = all.means('setting');
  const isStated = (member: Member): boolean =>
    all.means('unknown')(member) &&
    !valuesInProse(plainProse(member.view.keywords.description), names).next().done;
  // The same name again changes nothing, but shows what an update looks like.
  const isSameName = (member: Member): boolean =>
    all.means('name')(member) && !hasExample(member.view) && all.is('isKept', member);
  const steps = [
    () =>
      all.addSome(
        all.means('description', 'detail', 'email', 'url', 'currency'),
        MOST_DETAILS[site.padding],
      ),
    () => all.members.some((member) => isSameName(member) && offer(member, true)),
    () => all.addSome((member) => isSetting(member) && member.view.type !== 'boolean', 2),
    () => all.addSome(all.means('status')),
    () => all.addSome((member) => isStated(member) || all.means('plain')(member), 2),
    () => all.addSome(all.means('group'), 1, MOST_GROUPS_TRIED),
    () => all.addSome(isSetting),
  ];
  for (const step of steps) if (all.isEmpty && sampling.hasRoomForOptional) step();
}

export function addTypical(object: OpenObject, optional: readonly Member[]): void {
  const { view, site, sampling, names } = object;
  const keys = names.length === 0 ? requiredKeysIn(sampling.proseOf(view, site)) : [];
  for (const name of keys) object.offer(object.member(name), false);
  if (optional.length === 0) return;
  const all = new Candidates(object, addGrant(object, optional));
  addNeeded(all);
  addExamples(all);
  if (site.padding >= MOST_DETAILS.length) return;
  if (all.isMain || all.isEmpty) addSubject(all);
  else for (const meaning of ['file', 'content', 'amount'] as const) all.addOne(meaning);
  if (all.isEmpty) fill(all);
}
