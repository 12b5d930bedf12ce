// Which operations may be added before a step, to give one of its values.
import type { Warning } from '../../base/diagnostics';
import type { Operation } from '../../openapi/types';
import { isIdField, type Need, type Provider } from '../../resources';
import { readerOf } from '../../resources/contents';
import { linkedValues } from '../../resources/links';
import { dependentsOf, type Draft, fieldOf, isInPath, type Planning } from './draft';

const ORDER: readonly Provider['via'][] = ['link', 'create', 'list'];

/** The best first: a link, then a create, then a list; and of those, the one that needs least else. */
export function usableProviders(
  draft: Draft,
  need: Need,
  { graph, isUsable }: Planning,
): Provider[] {
  const dependents = [draft, ...dependentsOf(draft.spec)];
  const known = new Set(draft.node.needs.map(({ resource }) => resource));
  // The author's example of a fixed value, such as a country's code, needs no list to be read
  // first.
  const isFromCatalogue = fieldOf(draft, need).isAuthored && !isInPath(need) && need.field !== 'id';
  const ranked = need.providers.flatMap((provider) => {
    const { via, expression } = provider;
    const operation = graph.resources.operation(provider.operation)!;
    const { effect, session, needs, resource } = graph.nodeOf(operation);
    const isHarmful = effect === 'delete' || session === 'login' || session === 'logout';
    if (isHarmful || !isUsable(operation)) return [];
    if (dependents.some((each) => each.operation === operation)) return [];
    if (via === 'list' && (isFromCatalogue || expression === undefined)) return [];
    const parents = needs.filter((each) => isInPath(each) && each.kind === 'reference');
    const cost =
      (resource === need.resource ? 0 : 100) +
      (operation.deprecated ? 10 : 0) +
      parents.reduce((sum, each) => sum + (known.has(each.resource) ? -1 : 1), 0);
    return { provider, order: ORDER.indexOf(via), cost: via === 'link' ? 0 : cost };
  });
  return ranked.sort((a, b) => a.order - b.order || a.cost - b.cost).map((each) => each.provider);
}

/**
 * The create that fills a list, which may be empty on a new server. Only one with links counts:
 * they show that it works, and a list is often linked because the create does not.
 */
export function createForList(
  list: Operation,
  { graph, isUsable }: Planning,
): Operation | undefined {
  const create = graph.resources.operation(`POST ${list.path}`);
  const fills =
    create && graph.nodeOf(list).action === 'list' && graph.nodeOf(create).action === 'create';
  const isProven = fills && linkedValues(readerOf(graph.resources.doc, create)).length > 0;
  return isProven && isUsable(create) ? create : undefined;
}

export function missingProvider(
  draft: Draft,
  need: Need,
  { graph, isUsable }: Planning,
): Warning[] {
  const { isAuthored, isRequired } = fieldOf(draft, need);
  const isWithheld = need.providers.some(
    (each) => !isUsable(graph.resources.operation(each.operation)!),
  );
  if (
    need.kind !== 'reference' ||
    !(isWithheld || (isRequired && !isAuthored && isIdField(need.keyField)))
  )
    return [];
  // The name of a hidden operation stays out of the message, which may be published too.
  const why = isWithheld
    ? 'Only a hidden or excluded operation gives'
    : 'No operation is known to give';
  const message = `${why} ${need.key} of ${draft.node.name}, so it keeps its sample value.`;
  return [{ code: 'missing-prerequisite', message, pointer: draft.operation.pointer }];
}
