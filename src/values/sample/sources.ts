// Where a value may come from when its schema has no example. The first that gives one wins.
import { type Json, toJson } from '../../base/json';
import { asFields, asList, isFields } from '../../base/read';
import { saysPhoneNumber } from '../prose/shapes';
import { plainProse } from '../prose/text';
import { valuesInProse } from '../prose/values';
import { buildView } from '../../schema/flatten';
import type { View } from '../../schema/view';
import type { Evidence } from '../types';
import { retype } from './conform';
import { constValue, defaultValue, enumValue, isUnspecified } from './given';
import type { Sampling } from './sampling';
import { questionAt, type Site } from './site';

type Source = (view: View, site: Site, sampling: Sampling) => Evidence | undefined;

const MOST_BRANCHES_READ = 8;

function isScalar({ type }: View): boolean {
  return type !== 'object' && type !== 'array' && type !== 'null';
}

function ofSchema(value: Json | undefined): Evidence | undefined {
  return value === undefined ? undefined : { value, source: 'schema' };
}

/** The first of some findings that the schema accepts, in the schema's type. */
function firstFitting(
  findings: Iterable<Evidence>,
  view: View,
  sampling: Sampling,
): Evidence | undefined {
  for (const found of findings) {
    const value = retype(found.value, view, false);
    if (found.source === 'invented' && sampling.place.missing === 'placeholder') continue;
    if (value !== '' && sampling.fits(value, view)) return { ...found, value };
  }
  return undefined;
}

/** A parameter's prose stands beside its schema, and a list's speaks of its items. */
export function proseOf({ keywords }: View, site: Site, { place }: Sampling): string {
  const outer = site.name === place.name ? place.description : undefined;
  return plainProse(outer ?? keywords.description ?? site.listDescription);
}

const fromConst: Source = (view) => ofSchema(constValue(view));

const fromDefault: Source = (view, site, sampling) => ofSchema(defaultValue(view, site, sampling));

const fromResource: Source = (view, site, sampling) => {
  const { surroundings } = sampling.place;
  if (!surroundings || site.variant > 0 || !isScalar(view)) return undefined;
  const found = firstFitting(surroundings.valuesFor(questionAt(site, view)), view, sampling);
  return found?.isAnyMember
    ? (fromDescription(view, site, sampling) ?? fromOpenEnum(view, site, sampling) ?? found)
    : found;
};

const fromEnum: Source = (view, site, sampling) =>
  view.keywords.enum === undefined ? undefined : ofSchema(enumValue(view, site, sampling));

const fromDescription: Source = (view, site, sampling) => {
  if (site.variant > 0 || !isScalar(view) || view.type === 'boolean') return undefined;
  const text = proseOf(view, site, sampling);
  // A number or a date in prose is no better than one of ours, and may be a real person's.
  if (
    text === '' ||
    /^(?:date|uuid|phone|email)/.test(String(view.keywords.format)) ||
    saysPhoneNumber(text)
  )
    return undefined;
  const named = [...valuesInProse(text, [site.name, ...site.siblings])];
  return firstFitting(
    named.map((value) => ({ value, source: 'description' })),
    view,
    sampling,
  );
};

/** The values that a schema names while it allows others: in a branch beside, or an extension. */
export function knownMembers(view: View, sampling: Sampling): unknown[] {
  if (!isScalar(view) || view.keywords.enum !== undefined) return [];
  const { keywords, choices } = view;
  const extension =
    keywords['x-extensible-enum'] ?? keywords['x-enum'] ?? asFields(keywords['x-ms-enum']).values;
  const members = asList(extension).map((each) => (isFields(each) ? each.value : each));
  for (const branch of choices.flatMap(({ branches }) => branches.slice(0, MOST_BRANCHES_READ))) {
    const other = buildView(branch, [], sampling.context);
    if (other.type === view.type && !sampling.context.isHidden?.(branch))
      members.push(...asList(other.keywords.enum ?? other.keywords.const));
  }
  return members.filter((each) => each != null && each !== '' && !isUnspecified(each));
}

const fromOpenEnum: Source = (view, site, sampling) => {
  if (site.variant > 0) return undefined;
  const members = knownMembers(view, sampling).map((each) => ofSchema(toJson(each))!);
  return firstFitting(members, view, sampling);
};

const SOURCES = [fromConst, fromDefault, fromResource, fromEnum, fromDescription, fromOpenEnum];

export function findEvidence(view: View, site: Site, sampling: Sampling): Evidence | undefined {
  for (const source of SOURCES) {
    const found = source(view, site, sampling);
    if (found) return found;
  }
  return undefined;
}
