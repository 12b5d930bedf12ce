// Keywords that only rule values out (`oneOf`, `not`, `if`) are met by trying values in turn.
import type { Json } from '../../base/json';
import { isFile } from '../../schema/file';
import { allViews, buildView, lastResortRank } from '../../schema/flatten';
import { allOf, keyword, NOTHING } from '../../schema/parts';
import { DEPENDENCY_KEYWORDS } from '../../schema/validate';
import type { View } from '../../schema/view';
import type { SchemaAt } from '../../schema';
import { buildValue } from './build';
import { exampleValue, snippetValue } from './given';
import { withMarks } from './marks';
import type { Fullness } from './object';
import type { Sampling } from './sampling';
import { type Sample, type Site, variantSite } from './site';
import { knownMembers } from './sources';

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

function statedValue(view: View, site: Site, sampling: Sampling, sample: Sample): Json | undefined {
  if (sampling.isSpent) return undefined;
  if (sampling.place.file && isFile(view)) return sampling.place.file(view.keywords, site.name);
  let value = snippetValue(view, site, sampling);
  if (value === undefined) value = exampleValue(view, site, sampling);
  if (value === undefined) return undefined;
  sampling.note({ value, source: 'example' }, view, site);
  return withMarks(value, view, site, sampling, sample);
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

class Search {
  private readonly site: Site;
  private readonly sampling: Sampling;
  private readonly sample: Sample;

  constructor(site: Site, sampling: Sampling, sample: Sample) {
    this.site = site;
    this.sampling = sampling;
    this.sample = sample;
  }

  /** The first valid value; failing that, the usual one of the first branch that has any. */
  find(first: View): Json | undefined {
    const { sampling } = this;
    let fallback: View | undefined;
    for (const view of this.views(first)) {
      if (fallback && (sampling.isSpent || lastResortRank(view) > 0)) break;
      const stated = statedValue(view, this.site, sampling, this.sample);
      if (stated !== undefined) return stated;
      for (const attempt of view.type === 'object' ? OBJECT_ATTEMPTS : SCALAR_ATTEMPTS) {
        const mark = sampling.mark();
        const { value, final } = this.build(view, attempt);
        const isFlawed = value === undefined || sampling.hasWarnedSince(mark);
        // What a limit cut short is as good as it gets.
        if (value !== undefined && sampling.isSpent) return value;
        if (!isFlawed && this.isExclusive(value, final)) return value;
        sampling.goBack(mark);
        if (value !== undefined) fallback ??= view;
        if (isFlawed && !hasConditions(view)) break;
      }
      // A discriminator tells branches apart even where they overlap.
      if (fallback && view.keywords.discriminator !== undefined) break;
    }
    if (!fallback) return undefined;
    sampling.doubt();
    return this.build(fallback, USUAL).value;
  }

  private *views(first: View): Generator<View> {
    yield first;
    if (first.choices.length === 0) return;
    const others = allViews(first.origin, this.sampling.context);
    others.next();
    yield* others;
  }

  /** Builds again with each `then` or dependency that the value brings into force. */
  private build(view: View, { fullness, variant }: Attempt): { value?: Json; final: View } {
    const { sampling } = this;
    const site = variantSite(this.site, variant);
    const added = new Map<string, SchemaAt>();
    let final = view;
    for (let round = 0; ; round++) {
      const mark = sampling.mark();
      const value = buildValue(final, site, sampling, this.sample, fullness);
      if (value === undefined || !hasConditions(final)) return { value, final };
      const known = added.size;
      for (const { node, pointer } of final.parts) {
        for (const at of sampling.validator.consequences(value, node, pointer))
          added.set(at.pointer, at);
      }
      const isMet = (): boolean =>
        [...added.values()].every((at) => sampling.validator.accepts(value, at));
      if (added.size === known || round === MAX_CONDITION_ROUNDS || isMet())
        return { value, final };
      sampling.goBack(mark);
      const picks = view.choices.map(({ taken }) => taken);
      final = buildView(
        allOf([view.origin, ...added.values()], view.pointer),
        picks,
        sampling.context,
      );
    }
  }

  private isExclusive(value: Json, view: View): boolean {
    const { validator, place } = this.sampling;
    if (place.missing === 'placeholder') return true;
    // Of any text or a known one, the author means the known ones too.
    if (view.keywords.not === undefined && knownMembers(view, this.sampling).includes(value))
      return true;
    return !rivalsOf(view).some((rival) => validator.accepts(value, rival));
  }
}

/** The function that samples any schema within one sampling. */
export function samplerFor(sampling: Sampling): Sample {
  const sample: Sample = (view, site) => {
    if (view.choices.length > 0 || view.keywords.not !== undefined || hasConditions(view)) {
      return new Search(site, sampling, sample).find(view);
    }
    const stated = statedValue(view, site, sampling, sample);
    return stated === undefined ? buildValue(view, site, sampling, sample) : stated;
  };
  return sample;
}
