// The optional properties that a person would write.
import { toJson } from '../../base/json';
import { isPerson } from '../invent/people';
import { singular, snakeCase } from '../../vocabulary/words';
import { alternativesIn, neededUnless, requiredKeysIn } from '../prose/needs';
import { plainProse } from '../prose/text';
import { valuesInProse } from '../prose/values';
import { fingerprint } from '../../schema/validate';
import { Candidates, type OpenObject, saysSomething } from './candidates';
import { hasExample } from './given';
import type { Member } from './optional';
import { proseOf } from './sources';

/** How many lesser properties fill an empty object, by how deep it stands in such filling. */
const MOST_DETAILS = [4, 3, 1];
const MOST_GROUPS_TRIED = 3;
/** An action with more optional properties than this does its work without them. */
const FEW_PROPERTIES = 3;
const ADDRESSEE = /^(?:channel|conversation|chat|room)(?:_?id)?$/i;
const MONEY = /pay|charge|refund|transfer|transaction|invoice|deposit|withdraw|order|capture|price/;
const LOOKS_UP = /search|filter|query|list|find|count|lookup|^get|^describe/;

/** What prose requires, and the key by which later samples find what this one makes. */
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
  const makes = all.isMain && sampling.place.surroundings?.action === 'create';
  for (const member of all.members) {
    const text = plainProse(member.view.keywords.description);
    const others = neededUnless(text, names);
    needOne(others ? [member.name, ...others] : alternativesIn(text, names));
    if (makes && all.bearing(member) === 'key') offer(member, false);
  }
  const around = [
    view.keywords.description,
    all.isMain && sampling.place.surroundings?.description,
  ];
  for (const text of around) if (text) needOne(alternativesIn(plainProse(text), names));
}

function addExamples(all: Candidates): void {
  const { sampling, offer } = all.object;
  for (const member of all.members) {
    if (!sampling.hasRoomForOptional) return;
    const { view } = member;
    // An example of an update's name is a new name, which would lose the thing for later samples.
    if (!hasExample(view) || all.bearing(member) === 'kept') continue;
    const usual = view.keywords.default;
    offer(member, false, (value) => {
      if (usual !== undefined && fingerprint(value) === fingerprint(toJson(usual))) return false;
      return saysSomething(value) && sampling.validator.accepts(value, view.origin);
    });
  }
}

/** What says which thing is made, or what it is worth. */
function addIdentity(all: Candidates): void {
  const { action, topics = [] } = all.object.sampling.place.surroundings ?? {};
  const makes =
    action === 'create' || (action === 'call' && !topics.some((each) => LOOKS_UP.test(each)));
  const hasTitle = all.members.some(({ name }) => /^(?:title|subject)$/i.test(name));
  if (action === 'create' || (makes && !all.has('content')) || hasTitle || all.isEmpty)
    all.addOne('name');
  const isAboutPerson = isPerson(all.noun) || /^(?:account|invit\w+)$/.test(all.noun);
  if (isAboutPerson && action !== 'act') all.addOne('email');
  const isNameless = action === 'create' && !all.has('name') && !all.has('content');
  if (isNameless || /hook|callback|endpoint|link/.test(all.noun)) all.addOne('url');
  const hasCurrency = all.object.names.some((name) => /currency/i.test(name));
  if (
    hasCurrency ||
    all.members.length <= FEW_PROPERTIES ||
    MONEY.test(`${all.noun} ${topics.join(' ')}`)
  )
    all.addOne('amount');
}

/** `PUT /topics` is about `topics`, and so is a body that can hold nothing else. */
function addTopic(all: Candidates): void {
  const { sampling, names } = all.object;
  const { action, topics = [] } = sampling.place.surroundings ?? {};
  const isNamed = ({ name, view }: Member): boolean =>
    view.type !== 'boolean' && topics.includes(singular(snakeCase(name)).replace(/_id$/, ''));
  // Where no path picks the thing, the body must: `/conversations.archive` takes a `channel`.
  if (action !== 'act' && topics.length > 1) {
    if (!all.has('content')) all.addSome(isNamed, 2);
    all.addSome(({ name }) => ADDRESSEE.test(name));
  }
  // `POST /incoming_phone_numbers` makes a `phone_number`.
  const endsTopic = ({ name }: Member): boolean =>
    snakeCase(name).includes('_') && topics.at(-1)?.endsWith(`_${snakeCase(name)}`) === true;
  if (action === 'create') all.addSome(endsTopic);
  if (topics.some((each) => /verif|confirm/.test(each)))
    all.addSome(({ name }) => /^code$/i.test(name));
  if (topics.includes('password')) all.addSome(({ name }) => /password$/i.test(name), 3);
  if (all.isEmpty && action !== 'update') all.addSome(isNamed);
  const isRisky = all.means('unwanted', 'reference');
  if (all.isEmpty && names.length === 1) all.addSome((member) => !isRisky(member));
}

/** What the call is about. */
function addSubject(all: Candidates): void {
  const { values, sampling, site } = all.object;
  const action = sampling.place.surroundings?.action;
  const isUpdate = action === 'update';
  all.addOne('file');
  all.addOne('content');
  if (isUpdate && all.isEmpty) all.addOne('description');
  if (!isUpdate || all.isEmpty) addIdentity(all);
  // Kubernetes and its like keep a thing's name in `metadata`.
  all.addSome(
    (member) =>
      member.name === 'metadata' &&
      all.isEnvelope(member) &&
      member.view.keywords.properties !== undefined,
  );
  if (all.isEmpty || site.path.length > 0) all.addSome(all.isEnvelope);
  if (all.hasNamed(/^(?:to|recipients?)$/i)) all.addOne('sender');
  if (all.has('amount')) all.addOne('currency');
  // An account that is made without a password is refused, or of no use.
  if (!isUpdate && all.hasNamed(/^(?:user_?name|login|e_?mail)$/i)) all.addOne('password');
  if (site.path.length === 0) addTopic(all);
  if (all.isMain && action === 'create' && values.size === 1 && all.has('name'))
    all.addOne('description');
}

/** Nothing says what the object is about, so it shows a few properties that do no harm. */
function fill(all: Candidates): void {
  const { site, sampling, names, offer } = all.object;
  const isAction = sampling.place.surroundings?.action === 'act' && site.path.length === 0;
  if (isAction && all.members.length > FEW_PROPERTIES) return all.addOne('description');
  const isSetting = all.means('setting');
  const isStated = (member: Member): boolean =>
    all.means('unknown')(member) &&
    !valuesInProse(plainProse(member.view.keywords.description), names).next().done;
  // The same name again changes nothing, but shows what an update looks like.
  const isSameName = (member: Member): boolean =>
    all.means('name')(member) && !hasExample(member.view) && all.bearing(member) === 'kept';
  const steps = [
    () =>
      all.addSome(
        all.means('description', 'detail', 'email', 'url', 'currency'),
        MOST_DETAILS[site.padding],
      ),
    () => all.members.some((member) => isSameName(member) && offer(member, true)),
    () => all.addSome((member) => isSetting(member) && member.view.type !== 'boolean', 2),
    () => all.addSome(all.means('standing')),
    () => all.addSome((member) => isStated(member) || all.means('plain')(member), 2),
    () => all.addSome(all.means('group'), 1, MOST_GROUPS_TRIED),
    () => all.addSome(isSetting),
  ];
  for (const step of steps) if (all.isEmpty && sampling.hasRoomForOptional) step();
}

export function addTypical(object: OpenObject, optional: readonly Member[]): void {
  const { view, site, sampling, names } = object;
  const keys = names.length === 0 ? requiredKeysIn(proseOf(view, site, sampling)) : [];
  for (const name of keys) object.offer(object.member(name), false);
  if (optional.length === 0) return;
  const all = new Candidates(object, optional);
  addNeeded(all);
  addExamples(all);
  if (site.padding >= MOST_DETAILS.length) return;
  if (all.isMain || all.isEmpty) addSubject(all);
  else for (const meaning of ['file', 'content', 'amount'] as const) all.addOne(meaning);
  if (all.isEmpty) fill(all);
}
