// The loops that walk all pages of a list.
import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { type HttpRequest, NO_BODY } from '../../request/model';
import { isCredential, prepare } from '../../request/prepare';
import { concatText, type JsonPath, type Text } from '../../request/text';
import { encodeQuery, fullUrl, percentEncode } from '../../request/url';
import { NEXT_LINK } from '../../vocabulary/paging';
import {
  type CountedPaging,
  type CursorPaging,
  NO_NEW_PAGE,
  type Paging,
  type UrlPaging,
} from '../../workflow/model';
import { withPageParameter } from '../../workflow/page-parameter';
import { combined, compared, hasValue, isBlank, plainTest, type Test } from './conditions';
import { asText, isOtherOrigin, type Sender } from './send';
import type { Expression } from './types';
import { integer, textCode, type Variable, type Writer } from './writer';

/** One step's parts, which the loop puts in order. */
export interface PageStep {
  readonly writer: Writer;
  readonly sender: Sender;
  readonly request: HttpRequest;
  /** Checks the response, and parses it into `page`. */
  readonly receive: () => Layout;
  readonly page: Variable;
}

function valueAt({ writer, page }: PageStep, path: JsonPath): Expression {
  return { code: writer.syntax.get(writer.read(page).code, path), type: 'json' };
}

function itemsOf({ writer, page }: PageStep, paging: Paging): string {
  return writer.syntax.items(writer.read(page).code, paging.items);
}

function printItems({ writer }: PageStep, { itemName = 'item' }: Paging, list: string): Layout {
  const { name } = writer.commonVariable(itemName, 'json', undefined, 'item');
  return writer.syntax.printEach(name, list);
}

function hasNoMore(step: PageStep, { more }: Paging): Test[] {
  return more ? [isBlank(step.writer, valueAt(step, more))] : [];
}

/** One test where that makes a short line, else one for each. */
function breakIfAny(writer: Writer, tests: readonly Test[]): Layout {
  const whole = combined(writer, 'any', tests)();
  const isShort = whole.length <= writer.context.width * 0.75;
  return isShort
    ? writer.breakIf(whole)
    : statements(...tests.map((test) => writer.breakIf(test())));
}

/** Without a new cursor or URL the list ends, unless the response says that there is more. */
function endIfAny({ writer }: PageStep, { more }: Paging, tests: readonly Test[]): Layout {
  return more
    ? writer.if(combined(writer, 'any', tests)(), () => writer.syntax.fail([NO_NEW_PAGE]))
    : breakIfAny(writer, tests);
}

/** The cursors or URLs that a walk has had. A server that names one again would keep it going. */
function seenSet(writer: Writer): {
  start: Layout;
  has: (value: Variable) => Test;
  add: (value: Variable) => Layout;
} {
  const { syntax } = writer;
  const seen = writer.commonVariable('seen', 'set');
  const textOf = (value: Variable): string => writer.toText(writer.read(value), true).code;
  return {
    start: writer.set(seen, syntax.empty('set')),
    has: (value) => plainTest(writer, syntax.has(writer.read(seen).code, textOf(value))),
    add: (value) => syntax.insert(writer.read(seen).code, textOf(value)),
  };
}

function countedPages(step: PageStep, paging: CountedPaging): Layout {
  const { writer, sender, receive } = step;
  const { style, start, total, totalPages } = paging;
  const isOffset = style === 'offset';
  const position = writer.commonVariable(isOffset ? 'offset' : 'page_number', 'integer');
  const items = writer.commonVariable('items', 'list');
  const previous = writer.commonVariable('previous_items', 'list');
  const part = writer.part(position.name, () => writer.read(position));
  const request = withPageParameter(step.request, paging.parameter, { part });
  // A separate counter is needed only where the offset or the page number does not give the count.
  const itemCount =
    total && (isOffset && start === 0 ? position : writer.commonVariable('item_count', 'integer'));
  const pageCount =
    totalPages && !(!isOffset && start <= 1) && writer.commonVariable('page_count', 'integer');
  const counters = [itemCount !== position && itemCount, pageCount].filter((each) => !!each);
  const count = (): string => writer.syntax.count(writer.read(items).code);
  const reached = (counter: Variable, operator: '>' | '>=', path: JsonPath): Test =>
    compared(writer, writer.read(counter), operator, writer.toNumber(valueAt(step, path)));
  const ends = (): Test[] => [
    ...hasNoMore(step, paging),
    ...(itemCount ? [reached(itemCount, '>=', total)] : []),
    ...(totalPages
      ? [reached(pageCount || position, !pageCount && start === 1 ? '>' : '>=', totalPages)]
      : []),
  ];
  const isEmpty = (): Test => compared(writer, integer(count()), '==', integer(0));
  const isRepeated = (): Test => compared(writer, writer.read(items), '==', writer.read(previous));
  // Past the end, some servers send the last page again. That is no end where they promised more.
  const tellsEnd = !!(paging.more ?? total ?? totalPages);
  return statements(
    writer.set(position, integer(start)),
    ...counters.map((counter) => writer.set(counter, integer(0))),
    writer.set(previous, writer.syntax.empty('list')),
    writer.loop(() =>
      statements(
        sender.send(request),
        receive(),
        writer.set(items, itemsOf(step, paging)),
        breakIfAny(writer, tellsEnd ? [isEmpty()] : [isEmpty(), isRepeated()]),
        tellsEnd &&
          writer.if(isRepeated()(), () =>
            writer.syntax.fail(['The server sent the same page again']),
          ),
        writer.set(previous, writer.read(items)),
        printItems(step, paging, writer.read(items).code),
        writer.increase(position, isOffset ? count() : '1'),
        ...counters.map((counter) =>
          writer.increase(counter, counter === pageCount ? '1' : count()),
        ),
        tellsEnd && breakIfAny(writer, ends()),
      ),
    ),
  );
}

function cursorPages(step: PageStep, paging: CursorPaging): Layout {
  const { writer, sender, receive } = step;
  const { next: source } = paging;
  const type = 'header' in source ? 'text' : 'json';
  // Whatever a query or a header can hold is a string or a number.
  const holds = paging.parameter.in === 'body' ? undefined : 'scalar';
  const cursor = writer.commonVariable('cursor', type, holds);
  const seen = seenSet(writer);
  const part = writer.part(cursor.name, () => writer.read(cursor));
  const request = withPageParameter(step.request, paging.parameter, { part });
  return statements(
    writer.set(cursor, type === 'json' ? writer.syntax.null : writer.text('')),
    seen.start,
    writer.loop(() =>
      statements(
        sender.send(request, part),
        receive(),
        printItems(step, paging, itemsOf(step, paging)),
        ...hasNoMore(step, paging).map((test) => writer.breakIf(test())),
        writer.set(
          cursor,
          'header' in source ? writer.client.header(source.header) : valueAt(step, source),
        ),
        endIfAny(step, paging, [isBlank(writer, writer.read(cursor)), seen.has(cursor)]),
        seen.add(cursor),
      ),
    ),
  );
}

/** Servers seldom repeat a key of the query in the links that they give. */
function restoreKeys({ writer, request }: PageStep, url: Variable): Optional[] {
  const lacks = (pattern: string): string =>
    hasValue(writer, writer.match(writer.read(url), pattern), '')();
  const append = (text: Text): Layout =>
    writer.set(url, writer.text(concatText(asText(writer, url), text)));
  return request.query.filter(isCredential).map((pair) =>
    writer.if(lacks(`[?&](${percentEncode(pair.name).replaceAll('.', '[.]')})=`), () =>
      writer.if(
        lacks('([?])'),
        () => append(concatText('?', encodeQuery([pair]))),
        () => append(concatText('&', encodeQuery([pair]))),
      ),
    ),
  );
}

function linkedPages(step: PageStep, paging: UrlPaging): Layout {
  const { writer, sender, request, receive } = step;
  const { syntax, client } = writer;
  const url = writer.commonVariable('page_url', 'text');
  const link = writer.commonVariable(
    'next_link',
    paging.style === 'url' ? 'json' : 'text',
    'string',
  );
  const next = writer.commonVariable('next_url', 'text');
  const seen = seenSet(writer);
  const firstUrl = (): Expression => writer.text(fullUrl(request.baseUrl, request.query));
  const get = { ...request, method: 'GET', baseUrl: asText(writer, url), query: [], body: NO_BODY };
  const isPlainGet = request.method === 'GET' && request.body.kind === 'none';
  const hasCredentials =
    prepare(request).hasCredentials ||
    request.query.some(isCredential) ||
    !!request.clientCertificate;
  const nextLink = (): Expression | string =>
    paging.style === 'url'
      ? valueAt(step, paging.next)
      : writer.match(textCode(client.header('Link')), NEXT_LINK);
  return statements(
    writer.set(url, firstUrl()),
    seen.start,
    writer.loop(() =>
      statements(
        isPlainGet
          ? sender.send(get)
          : writer.if(
              compared(writer, writer.read(url), '==', firstUrl())(),
              () => sender.send(request),
              () => sender.send(get),
            ),
        receive(),
        printItems(step, paging, itemsOf(step, paging)),
        ...hasNoMore(step, paging).map((test) => writer.breakIf(test())),
        writer.set(link, nextLink()),
        endIfAny(step, paging, [isBlank(writer, writer.read(link))]),
        writer.set(
          next,
          syntax.resolveUrl(writer.read(url).code, writer.toText(writer.read(link)).code),
        ),
        hasCredentials &&
          writer.if(isOtherOrigin(writer, writer.read(next), writer.read(url))(), () =>
            syntax.fail(['The next page is on another host: ', writer.read(next)]),
          ),
        ...restoreKeys(step, next),
        seen.add(url),
        endIfAny(step, paging, [seen.has(next)]),
        writer.set(url, writer.read(next)),
      ),
    ),
  );
}

export function walkPages(step: PageStep, paging: Paging): Layout {
  switch (paging.style) {
    case 'cursor':
      return cursorPages(step, paging);
    case 'url':
    case 'link':
      return linkedPages(step, paging);
    default:
      return countedPages(step, paging);
  }
}
