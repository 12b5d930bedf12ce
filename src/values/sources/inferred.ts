// The values that a schema suggests without an example. One that the schema refuses is passed over.
import { type Json, toJson } from '../../base/json';
import { asFields, asList, isFields } from '../../base/read';
import { buildView } from '../../schema/flatten';
import type { View } from '../../schema/view';
import { CODE_FIELD, UNSPECIFIED_MEMBER, USUAL_CODE } from '../../vocabulary/fields';
import { SAYS_PATH } from '../../vocabulary/prose/kinds';
import { saysPhoneNumber } from '../../vocabulary/prose/shapes';
import { valuesInProse } from '../../vocabulary/prose/values';
import { snakeCase } from '../../vocabulary/words';
import { conform, retype } from '../sample/conform';
import type { Sampling } from '../sample/sampling';
import type { Site } from '../sample/site';
import type { Found } from '../types';

const MOST_BRANCHES_READ = 8;
const LONG_ENUM = 20;

export function isScalar({ type }: View): boolean {
  return type !== 'object' && type !== 'array' && type !== 'null';
}

function ofSchema(value: Json): Found {
  return { value, source: 'schema' };
}

export function isBlank(member: unknown): boolean {
  return (
    member == null ||
    member === '' ||
    (typeof member === 'string' && UNSPECIFIED_MEMBER.test(member))
  );
}

/** A URL or a header has no null, and an empty segment would make it another path. */
function suitsPlace(value: unknown, { place }: Sampling): boolean {
  return value === null ? !place.compact : value !== '' || !place.isSegment;
}

/** The first of the candidates that the schema accepts, in the schema's type. */
export function firstFitting(
  candidates: Iterable<Found>,
  view: View,
  sampling: Sampling,
): Found | undefined {
  for (const found of candidates) {
    if (found.source === 'invented' && sampling.place.missing === 'placeholder') continue;
    const value = retype(found.value, view, false);
    if (value !== '' && sampling.fits(value, view)) return { ...found, value };
  }
  return undefined;
}

export function fromConst(view: View): Found | undefined {
  const written = view.keywords.const;
  return written === undefined ? undefined : ofSchema(retype(toJson(written), view, false));
}

export function fromDefault(view: View, site: Site, sampling: Sampling): Found | undefined {
  const { default: written, properties } = view.keywords;
  if (written === undefined || site.variant > 0 || !suitsPlace(written, sampling)) return undefined;
  if (written && isBlank(written)) return undefined;
  // In a URL, text for a list is the list as it is sent.
  const isJoined =
    typeof written === 'string' && view.type === 'array' && /^[^[].*[,| ]/.test(written);
  if (isJoined && !site.parent && sampling.place.compact) return ofSchema(written);
  const mark = sampling.mark();
  const value = conform(toJson(written), view, sampling, { isRoot: false, dropsReadOnly: true });
  // Generators call a field of unknown type an object. Its default shows what it is.
  const isUntyped = view.type === 'object' && Object.keys(asFields(properties)).length === 0;
  const isValid =
    typeof value === 'object'
      ? sampling.accepts(value, view)
      : (isUntyped && value !== '') || sampling.fits(value, view);
  // `default: {}` says only that the object may be left out.
  const saysNothing = value instanceof Map && value.size === 0 && properties;
  if (isValid && !saysNothing) return ofSchema(value);
  sampling.goBack(mark);
  return undefined;
}

function usefulFirst(members: readonly unknown[], { name }: Site): readonly unknown[] {
  const isCodeList = members.length > LONG_ENUM && CODE_FIELD.test(snakeCase(name));
  const usual = isCodeList ? members.filter((each) => USUAL_CODE.test(String(each))) : [];
  if (usual.length === 0 && !members.some(isBlank)) return members;
  return [...new Set([...usual, ...members.filter((each) => !isBlank(each)), ...members])];
}

export function fromEnum(view: View, site: Site, sampling: Sampling): Found | undefined {
  if (view.keywords.enum === undefined) return undefined;
  const members = usefulFirst(asList(view.keywords.enum), site);
  let first: Found | undefined;
  for (
    let index = 0;
    index < members.length && sampling.budget.spend(members.length >> 6);
    index++
  ) {
    const member = members[(index + site.variant) % members.length];
    if (!suitsPlace(member, sampling)) continue;
    const found = ofSchema(retype(toJson(member), view, false));
    if (sampling.fits(found.value, view)) return found;
    first ??= found;
  }
  if (first)
    sampling.warn('unsatisfiable-schema', 'No member of the enum meets the schema.', view.pointer);
  return first;
}

export function fromDescription(view: View, site: Site, sampling: Sampling): Found | undefined {
  if (site.variant > 0 || !isScalar(view) || view.type === 'boolean') return undefined;
  const text = sampling.proseOf(view, site);
  // A number or a date in prose is no better than one of ours, and may be a real person's.
  const isOurs = /^(?:date|uuid|phone|email)/.test(String(view.keywords.format));
  if (text === '' || isOurs || saysPhoneNumber(text)) return undefined;
  // "Pass this token to endpoints such as `/reports`" names no token.
  const named = [...valuesInProse(text, [site.name, ...site.siblings])].filter(
    (value) => !/^(?:[A-Z]+ )?\/\w/.test(value) || SAYS_PATH.test(site.name),
  );
  return firstFitting(
    named.map((value) => ({ value, source: 'description' })),
    view,
    sampling,
  );
}

/** The values that a schema names while it allows others: in a branch beside, or an extension. */
export function knownMembers(view: View, { context }: Sampling): unknown[] {
  if (!isScalar(view) || view.keywords.enum !== undefined) return [];
  const { keywords, choices } = view;
  const extension =
    keywords['x-extensible-enum'] ?? keywords['x-enum'] ?? asFields(keywords['x-ms-enum']).values;
  if (extension === undefined && choices.length === 0) return [];
  const members = asList(extension).map((each) => (isFields(each) ? each.value : each));
  for (const branch of choices.flatMap(({ branches }) => branches.slice(0, MOST_BRANCHES_READ))) {
    const other = buildView(branch, [], context);
    if (other.type === view.type && !context.isHidden?.(branch))
      members.push(...asList(other.keywords.enum ?? other.keywords.const));
  }
  return members.filter((each) => !isBlank(each));
}

export function fromOpenEnum(view: View, site: Site, sampling: Sampling): Found | undefined {
  if (site.variant > 0) return undefined;
  const members = knownMembers(view, sampling).map((each) => ofSchema(toJson(each)));
  return firstFitting(members, view, sampling);
}
