// The entries of a map, whose keys no schema names.
import { asFields, isFields } from '../../base/read';
import { firstView } from '../../schema/flatten';
import { allOf, keyword } from '../../schema/parts';
import type { View } from '../../schema/view';
import type { OpenObject } from './candidates';
import { propertySite, variantSite } from './site';

const SPARE_KEY_TRIES = 8;

/** A map shows one entry. So does a free-form object in a URL, where an empty one would vanish. */
export function wantsEntry({ view, sampling, site, names, values }: OpenObject): boolean {
  const { additionalProperties, patternProperties } = view.keywords;
  const { compact, usage } = sampling.place;
  // An envelope that takes anything would otherwise leave the body empty.
  const isOpen = additionalProperties === true || isFields(additionalProperties);
  if (isOpen && site.path.length > 0 && values.size === 0 && usage?.isMain(site.path)) return true;
  const isMap = patternProperties ?? Object.keys(asFields(additionalProperties))[0];
  return names.length === 0 && (isMap !== undefined || compact === true);
}

function keySchema({ view: { parts, keywords, pointer }, sampling }: OpenObject): View | undefined {
  const rules = parts
    .filter(({ node }) => isFields(node.propertyNames))
    .map((part) => keyword(part, 'propertyNames'));
  const [pattern] = Object.keys(asFields(keywords.patternProperties));
  if (pattern !== undefined) rules.push({ schema: { pattern }, pointer });
  if (rules.length === 0) return undefined;
  return firstView(
    allOf([...rules, { schema: { type: 'string' }, pointer }], pointer),
    sampling.context,
  );
}

/** Until the object has so many members. */
export function addEntries(object: OpenObject, least: number): void {
  const { sampling, values, site } = object;
  if (values.size >= least) return;
  const keys = keySchema(object);
  for (let variant = 0; variant < least + SPARE_KEY_TRIES && !sampling.isSpent; variant++) {
    const mark = sampling.mark();
    const keySite = variantSite(propertySite(site, 'key', [], true), variant);
    const name = keys ? sampling.sample(keys, keySite) : `key${variant > 0 ? variant + 1 : ''}`;
    sampling.goBack(mark);
    if (typeof name !== 'string' || values.has(name)) continue;
    const { view } = object.member(name);
    // An entry's value is named after the map, as its own key says nothing.
    const valueSite = { ...propertySite(site, name, [], true), name: 'value' };
    const value = view.isImpossible ? undefined : sampling.sample(view, valueSite);
    if (value !== undefined) values.set(name, value);
    if (values.size >= least) return;
  }
}
