// From the `paginate` option, and what the document shows, to a step's paging.
import type { Scope } from '../../builder/scope';
import { operationName } from '../../openapi/operations';
import { listParameters, type OperationReader, valueKey } from '../../openapi/parameters';
import { invalidOption } from '../../options/check';
import type { ListPaging } from '../../resources';
import { responseContent, readerOf } from '../../resources/contents';
import { isSafeMethod } from '../../resources/effects';
import { nounOf, segmentWords } from '../../resources/names';
import { pagingOf } from '../../resources/paging';
import { shownAt } from '../../resources/shapes';
import { firstVerb } from '../../resources/verbs';
import { READ_VERBS } from '../../vocabulary/actions';
import { ENVELOPE } from '../../vocabulary/resources';
import type { PageParameter, Paging } from '../model';
import { toJsonPath, toPath } from '../values';

/** A bare name is that of a declared parameter, else of one in the query. */
function toParameter(scope: Scope, text: string): PageParameter {
  const declared = listParameters(scope).find(({ name }) => name === text);
  const [, place, name = text] =
    /^(query|header|body)\.(.+)/s.exec(declared ? valueKey(declared) : text) ?? [];
  return place === 'body'
    ? { in: place, path: name.split('.') }
    : { in: place === 'header' ? place : 'query', name };
}

/** A POST is repeated only if it says that it reads, since each repeat might create a record. */
function onlyReads({
  operation: { method, path, operationId = '', summary = '' },
}: Scope): boolean {
  const said = [segmentWords(path).at(-1) ?? '', operationId, summary].map(firstVerb);
  return (
    isSafeMethod(method) ||
    (said.some(Boolean) && said.every((verb) => !verb || READ_VERBS.has(verb)))
  );
}

/** An option for all operations is about the lists: by their response, or by their path without one. */
function isList(reader: OperationReader, { style, items }: ListPaging): boolean {
  const response = responseContent(reader).filter((each) => each.item() ?? each.names().length > 0);
  if (response.length > 0) return !!items && !!shownAt(response, items);
  return !!style && !reader.operation.path.endsWith('}');
}

function itemNameOf({ operation }: Scope, items: readonly string[]): string | undefined {
  const words = [...items.toReversed(), ...segmentWords(operation.path).reverse()].map(nounOf);
  return words.find((word) => !ENVELOPE.test(word) && !READ_VERBS.has(word) && word !== 'entry');
}

/** Nothing, and a warning, where it is unclear how the list is paged. */
export function stepPaging(scope: Scope): Paging | undefined {
  const { doc, operation, options, overrides } = scope;
  if (!options.paginate) return undefined;
  const given = options.paginate === true ? {} : options.paginate;
  const isAsked = overrides.paginate !== undefined;
  if (!isAsked && !onlyReads(scope)) return undefined;
  const reader = readerOf(doc, operation);
  const found = pagingOf(reader, given.style);
  const keysOf = (path: string | undefined): string[] | undefined =>
    path === undefined ? undefined : toJsonPath(path).map(String);
  const paging: ListPaging = {
    ...found,
    style: given.style ?? found?.style,
    parameter: given.parameter ?? found?.parameter,
    start: given.start ?? found?.start,
    items: keysOf(given.items) ?? found?.items,
    next: keysOf(given.next) ?? found?.next,
  };
  if (!isAsked && !isList(reader, paging)) return undefined;
  const lacking = lackingIn(paging);
  if (!lacking) return toPaging(scope, paging);
  const name = operationName(operation);
  if (isAsked && given.style)
    throw invalidOption(
      'paginate',
      `of ${name} needs "${lacking}", which the document does not show.`,
    );
  const message = `It is unclear how ${name} is paged, so its sample reads one page. Give "${lacking}" under paginate.`;
  scope.warn({ code: 'unclear-paging', message, pointer: operation.pointer });
  return undefined;
}

function lackingIn({ style, items, parameter, next }: ListPaging): string | undefined {
  if (!style) return 'style';
  if (!items) return 'items';
  if (parameter === undefined && style !== 'url' && style !== 'link') return 'parameter';
  return !next && (style === 'cursor' || style === 'url') ? 'next' : undefined;
}

function toPaging(scope: Scope, paging: ListPaging): Paging {
  const { style, items, parameter, next, start } = paging as Required<ListPaging>;
  const [more, total, totalPages] = [paging.more, paging.total, paging.totalPages].map(
    (keys) => keys && toPath(keys),
  );
  const common = { items: toPath(items), itemName: itemNameOf(scope, items), more };
  if (style === 'link') return { ...common, style };
  if (style === 'url') return { ...common, style, next: toPath(next) };
  const chosen = { ...common, parameter: toParameter(scope, parameter) };
  if (style === 'cursor') return { ...chosen, style, next: toPath(next) };
  return { ...chosen, style, start: start ?? Number(style === 'page'), total, totalPages };
}
