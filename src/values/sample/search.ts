// Values are tried in turn until one satisfies `oneOf`, `not` and `if`, which only rule values out.
import type { Json } from '../../base/json';
import { allViews, buildView, lastResortRank } from '../../schema/flatten';
import { allOf, keyword, NOTHING } from '../../schema/parts';
import { DEPENDENCY_KEYWORDS } from '../../schema/validate';
import type { View } from '../../schema/view';
import type { SchemaAt } from '../../schema';
import { buildValue } from './build';
import type { Fullness } from './object';
import type { Sampling } from './sampling';
import { type Site, variantSite } from './site';
import { knownMembers } from '../sources/inferred';

interface Attempt {
  readonly fullness: Fullness;
  readonly variant: number;
}

const USUAL: Attempt = { fullness: 'usual', variant: 0 };
const OTHER_VALUES: Attempt[] = [1, 2, 3].map((variant) => ({ fullness: 'usual', variant }));
const SCALAR_ATTEMPTS = [USUAL, ...OTHER_VALUES];
const OBJECT_ATTEMPTS: Attempt[] = [
  USUAL,
  { fullness: 'lean', variant: 0 },
  { fullness: 'full', variant: 0 },
  ...OTHER_VALUES.slice(0, 2),
];
const MAX_CONDITION_ROUNDS = 8;

function hasConditions({ keywords }: View): boolean {
  return (
    keywords.if !== undefined || DEPENDENCY_KEYWORDS.some((key) => keywords[key] !== undefined)
  );
}

/** The schemas that the value must not match. */
function rivalsOf({ choices, parts }: View): SchemaAt[] {
  return [
    ...choices.flatMap(({ branches, taken, isExclusive }) =>
      isExclusive ? branches.filter((_, index) => index !== taken) : [],
    ),
    ...parts
      .filter(({ node }) => node.not !== undefined && node !== NOTHING)
      .map((part) => keyword(part, 'not')),
  ];
}

/** Builds again with each `then` or dependency that the value brings into force. */
function buildWithConditions(
  view: View,
  site: Site,
  sampling: Sampling,
  { fullness, variant }: Attempt,
): { value?: Json; final: View } {
  const added = new Map<string, SchemaAt>();
  let final = view;
  for (let round = 0; ; round++) {
    const mark = sampling.mark();
    const value = buildValue(final, variantSite(site, variant), sampling, fullness);
    if (value === undefined || !hasConditions(final)) return { value, final };
    const known = added.size;
    for (const { node, pointer } of final.parts) {
      for (const at of sampling.validator.consequences(value, node, pointer))
        added.set(at.pointer, at);
    }
    const isMet = (): boolean =>
      [...added.values()].every((at) => sampling.validator.accepts(value, at));
    if (added.size === known || round === MAX_CONDITION_ROUNDS || isMet()) return { value, final };
    sampling.goBack(mark);
    const picks = view.choices.map(({ taken }) => taken);
    final = buildView(
      allOf([view.origin, ...added.values()], view.pointer),
      picks,
      sampling.context,
    );
  }
}

function isExclusive(value: Json, view: View, sampling: Sampling): boolean {
  if (sampling.place.missing === 'placeholder') return true;
  // A `oneOf` of any string and some known strings is not meant to exclude the known ones.
  if (view.keywords.not === undefined && knownMembers(view, sampling).includes(value)) return true;
  return !rivalsOf(view).some((rival) => sampling.validator.accepts(value, rival));
}

function* viewsFrom(first: View, { context }: Sampling): Generator<View> {
  yield first;
  if (first.choices.length === 0) return;
  const others = allViews(first.origin, context);
  others.next();
  yield* others;
}

/** The first valid value; failing that, the usual one of the first branch that has any. */
function search(first: View, site: Site, sampling: Sampling): Json | undefined {
  let fallback: View | undefined;
  for (const view of viewsFrom(first, sampling)) {
    if (fallback && (sampling.isSpent || lastResortRank(view) > 0)) break;
    const stated = view !== first && sampling.find(view, site, true);
    if (stated) return stated.value;
    for (const attempt of view.type === 'object' ? OBJECT_ATTEMPTS : SCALAR_ATTEMPTS) {
      const mark = sampling.mark();
      const { value, final } = buildWithConditions(view, site, sampling, attempt);
      const isFlawed = value === undefined || sampling.hasWarnedSince(mark);
      // Another try would hit the same limit, so this value is kept.
      if (value !== undefined && sampling.isSpent) return value;
      if (!isFlawed && isExclusive(value, final, sampling)) return value;
      sampling.goBack(mark);
      if (value !== undefined) fallback ??= view;
      if (isFlawed && !hasConditions(view)) break;
    }
    // A discriminator tells branches apart even where they overlap.
    if (fallback && view.keywords.discriminator !== undefined) break;
  }
  if (!fallback) return undefined;
  sampling.doubt();
  return buildWithConditions(fallback, site, sampling, USUAL).value;
}

export function sampleView(view: View, site: Site, sampling: Sampling): Json | undefined {
  const stated = !sampling.isSpent && sampling.find(view, site, true);
  if (stated) return stated.value;
  const isPlain =
    view.choices.length === 0 && view.keywords.not === undefined && !hasConditions(view);
  return (isPlain ? buildValue : search)(view, site, sampling);
}
