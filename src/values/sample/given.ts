// The values that a document states: `x-snippet-value`, examples, `const`, `default` and `enum`.
import { errorMessage } from '../../base/diagnostics';
import { type Json, type JsonObject, toJson } from '../../base/json';
import { asList, isFields } from '../../base/read';
import { exact } from '../../base/spellings';
import { examplesIn } from '../../schema/examples';
import { isListed } from '../../schema/validate';
import type { View } from '../../schema/view';
import { type SpecScope, specValue } from '../spec';
import { conform, retype } from './conform';
import type { Sampling } from './sampling';
import type { Site } from './site';

export const SPEC_KEY = 'x-snippet-value';

/** `undefined`, after a warning, for a spec that gives no value. */
export function documentSpecValue(spec: unknown, scope: SpecScope): Json | undefined {
  try {
    return specValue(isFields(spec) ? exact(spec) : { value: spec as object }, scope);
  } catch (error) {
    scope.warn('invalid-snippet-value', `${SPEC_KEY} was ignored. ${errorMessage(error)}`);
    return undefined;
  }
}

export function snippetValue(view: View, site: Site, sampling: Sampling): Json | undefined {
  if (view.keywords[SPEC_KEY] == null) return undefined;
  const { node, pointer } = view.ranked.find((part) => part.node[SPEC_KEY] != null)!;
  const value = documentSpecValue(
    exact(node)[SPEC_KEY],
    sampling.scope(site.seed, `${pointer}/${SPEC_KEY}`),
  );
  if (value === undefined) return undefined;
  return conform(value, view, sampling, { isRoot: !site.parent, dropsReadOnly: false });
}

export function hasExample({ keywords }: View): boolean {
  return keywords[SPEC_KEY] != null || examplesIn(keywords).length > 0;
}

function conformed(example: unknown, view: View, site: Site, sampling: Sampling): Json {
  return conform(toJson(example), view, sampling, { isRoot: !site.parent, dropsReadOnly: true });
}

/** A URL or a header has no null. */
function isSendable(value: unknown, sampling: Sampling): boolean {
  return value !== null || !sampling.place.compact;
}

/** An empty segment would make it another path. */
function suitsPlace(value: unknown, sampling: Sampling): boolean {
  return isSendable(value, sampling) && (value !== '' || !sampling.place.isSegment);
}

export function exampleValue(view: View, site: Site, sampling: Sampling): Json | undefined {
  for (const { node, isPartial } of view.ranked) {
    const example = examplesIn(node)[site.variant];
    if (example === undefined || !isSendable(example, sampling)) continue;
    if (isPartial && view.type === 'object' && isFields(example)) continue;
    const value = conformed(example, view, site, sampling);
    // A base's example may be one that the subtype rules out.
    const isRuledOut =
      isPartial && view.parts.some((part) => part.node !== node && !isListed(value, part.node));
    if (!isRuledOut) return value;
  }
  return undefined;
}

/** The members that the examples of an object's `allOf` parts give. */
export function partialExamples(view: View, site: Site, sampling: Sampling): JsonObject {
  const members: JsonObject = new Map();
  for (const { node, isPartial } of view.parts) {
    const example = isPartial ? examplesIn(node)[site.variant] : undefined;
    const value = isFields(example) ? conformed(example, view, site, sampling) : undefined;
    if (value instanceof Map) for (const [name, item] of value) members.set(name, item);
  }
  return members;
}

/** The zero value of a protobuf enum, which means that nothing was chosen. */
export function isUnspecified(member: unknown): boolean {
  return (
    typeof member === 'string' &&
    /(?:^|_)unspecified$|_(?:UNKNOWN|UNSET)$|^UNKNOWN(?:_|$)|[a-z]Unspecified$/.test(
      member.replace('UNSPECIFIED', 'unspecified'),
    )
  );
}

/** A default that its own schema refuses is passed over. */
export function defaultValue(view: View, site: Site, sampling: Sampling): Json | undefined {
  const written = view.keywords.default;
  if (written === undefined || site.variant > 0 || !suitsPlace(written, sampling)) return undefined;
  if (isUnspecified(written)) return undefined;
  // In a URL, text for a list is the list as it is sent.
  const isJoined =
    typeof written === 'string' && view.type === 'array' && /^[^[].*[,| ]/.test(written);
  if (isJoined && !site.parent && sampling.place.compact) return written;
  const mark = sampling.mark();
  const value = conform(toJson(written), view, sampling, { isRoot: false, dropsReadOnly: true });
  const isValid =
    typeof value === 'object'
      ? view.parts.every(({ node, pointer }) =>
          sampling.validator.accepts(value, { schema: node, pointer }),
        )
      : sampling.fits(value, view);
  // `default: {}` says only that the object may be left out.
  const saysNothing = value instanceof Map && value.size === 0 && view.keywords.properties;
  if (isValid && !saysNothing) return value;
  sampling.goBack(mark);
  return undefined;
}

const LONG_ENUM = 20;
const CODE_LIST = /country|currenc|lang|locale|zone/i;
const USUAL_CODE = /^(?:usa?|usd|en(?:[-_]us)?|utc)$/i;

/** A long list of codes is in the order of the alphabet, so its first says nothing. */
function usualFirst(members: readonly unknown[], { name }: Site): readonly unknown[] {
  if (members.length <= LONG_ENUM || !CODE_LIST.test(name)) return members;
  const usual = members.find((each) => typeof each === 'string' && USUAL_CODE.test(each));
  return usual === undefined ? members : [usual, ...members.filter((each) => each !== usual)];
}

export function enumValue(view: View, site: Site, sampling: Sampling): Json | undefined {
  const listed = usualFirst(asList(view.keywords.enum), site);
  const isBlank = (member: unknown): boolean =>
    member === '' || member === null || isUnspecified(member);
  const members = listed.some(isBlank)
    ? [...listed.filter((each) => !isBlank(each)), ...listed.filter(isBlank)]
    : listed;
  let first: Json | undefined;
  for (
    let index = 0;
    index < members.length && sampling.budget.spend(members.length >> 6);
    index++
  ) {
    const member = members[(index + site.variant) % members.length];
    if (!suitsPlace(member, sampling)) continue;
    const value = retype(toJson(member), view, false);
    if (sampling.fits(value, view)) return value;
    first ??= value;
  }
  if (first !== undefined) {
    sampling.warn('unsatisfiable-schema', 'No member of the enum meets the schema.', view.pointer);
  }
  return first;
}

export function constValue(view: View): Json | undefined {
  const written = view.keywords.const;
  return written === undefined ? undefined : retype(toJson(written), view, false);
}
