// The marks with which authors keep a part of a document from the public.
import { asFields, asList, asText, asTexts, type Fields, isTrue } from '../../base/read';
import type { Document } from '../types';

export function isMarkedHidden(node: Fields): boolean {
  const readme = node['x-readme'];
  return (
    isTrue(node['x-internal']) ||
    isTrue(node['x-excluded']) ||
    isTrue(node['x-scalar-ignore']) ||
    (readme !== undefined && isTrue(asFields(readme).internal))
  );
}

/** Those that are marked, and those that 3.2's `parent` puts under one of them. */
export function hiddenTags(doc: Document): Set<string> {
  const tags = asList(doc.tags).map(asFields);
  const hidden = new Set(asTexts(tags.filter(isMarkedHidden).map(({ name }) => name)));
  // A set's iterator sees what is added meanwhile.
  for (const name of hidden) {
    const children = tags.filter(({ parent }) => asText(parent) === name);
    for (const child of asTexts(children.map((tag) => tag.name))) hidden.add(child);
  }
  return hidden;
}

export function isHiddenOperation(
  doc: Document,
  pathItem: Fields,
  definition: Fields,
  tags: ReadonlySet<string>,
): boolean {
  if (isMarkedHidden(definition) || isMarkedHidden(pathItem) || isMarkedHidden(doc)) return true;
  return tags.size > 0 && asTexts(definition.tags).some((tag) => tags.has(tag));
}
