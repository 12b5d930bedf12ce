// The last source. An object or a list gets nothing here: it is built member by member.
import { stringifyJson } from '../../base/json';
import { asFields } from '../../base/read';
import { firstView } from '../../schema/flatten';
import { MAX_DEPTH } from '../../schema/limits';
import type { View } from '../../schema/view';
import { PAGE_SIZE_FIELD } from '../../vocabulary/fields';
import { snakeCase } from '../../vocabulary/words';
import { inventScalar } from '../invent';
import { encoded } from '../invent/encodings';
import type { Sampling } from '../sample/sampling';
import type { Site } from '../sample/site';
import type { Found } from '../types';
import { isScalar } from './inferred';

/** The text that `contentSchema` describes, such as that of Pydantic's `Json[Model]`. */
function jsonText(view: View, site: Site, sampling: Sampling): string | undefined {
  const { contentSchema: schema, contentMediaType = 'json', contentEncoding } = view.keywords;
  const isJson =
    schema !== undefined && view.type === 'string' && String(contentMediaType).includes('json');
  if (!isJson || sampling.ancestors.length >= MAX_DEPTH) return undefined;
  const inner = firstView({ schema, pointer: `${view.pointer}/contentSchema` }, sampling.context);
  const mark = sampling.mark();
  sampling.ancestors.push(view);
  const value = sampling.sample(inner, site);
  sampling.ancestors.pop();
  sampling.goBack(mark);
  return value === undefined ? undefined : encoded(stringifyJson(value), contentEncoding);
}

/** Generators call a parameter of unknown type an object, but `page` is a number all the same. */
function isMistypedNumber({ type, keywords }: View, site: Site, { place }: Sampling): boolean {
  if (type !== 'object' || site.parent || !place.compact) return false;
  const words = snakeCase(site.name);
  const isBare =
    Object.keys(asFields(keywords.properties)).length === 0 && !keywords.additionalProperties;
  return isBare && (words === 'page' || words === 'offset' || PAGE_SIZE_FIELD.test(words));
}

export function invented(view: View, site: Site, sampling: Sampling): Found | undefined {
  if (isMistypedNumber(view, site, sampling)) {
    const schema = { ...view.keywords, type: 'integer' };
    return invented(firstView({ schema, pointer: view.pointer }, sampling.context), site, sampling);
  }
  if (!isScalar(view)) return undefined;
  const text =
    sampling.place.missing === 'placeholder'
      ? `<${site.name || 'value'}>`
      : jsonText(view, site, sampling);
  const { value, isGuess } =
    text === undefined ? inventScalar(view, site, sampling) : { value: text };
  return { value, isGuess, source: 'invented' };
}
