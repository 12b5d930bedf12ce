import { type Optional, statements } from '../../code/shapes';
import type { QueryPair } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { encodeForm, encodeQuery } from '../../request/url';
import { hasRepeatedNames } from '../shared/pairs';
import type { Context } from '../types';
import * as rb from './syntax';

export interface QueryCode {
  /** Stands before the request. */
  readonly setup?: Optional;
  /** Stands in the request's block. */
  readonly settings?: Optional;
}

/** Faraday groups the values of a name, and writes a space as `+`. */
function survivesEncoding(
  { name, value, raw }: QueryPair,
  index: number,
  query: readonly QueryPair[],
): boolean {
  const isGrouped =
    query[index - 1]?.name === name || query.findIndex((pair) => pair.name === name) === index;
  if (!isGrouped || raw === undefined || typeof value !== 'string') return isGrouped;
  const encoded = displayText(encodeForm([{ name, value }])).replaceAll('%20', '+');
  return encoded === displayText(raw).replace(/[[\]]/g, encodeURIComponent);
}

/** Faraday decodes, sorts and encodes any query, even one that is part of the URL. */
export function queryCode({ query, params }: PreparedRequest, context: Context): QueryCode {
  if (query.length === 0) return {};
  const isExact = params.length === 0;
  if (isExact && !query.every(survivesEncoding)) {
    const encode = rb.block('def self.encode(_params)', rb.text(encodeQuery(query), context));
    return {
      setup: rb.block('module ExactQuery', encode),
      settings: 'request.options.params_encoder = ExactQuery',
    };
  }
  const repeats = hasRepeatedNames(query);
  const encoder = repeats ? 'Faraday::FlatParamsEncoder' : 'Faraday::NestedParamsEncoder';
  const isSorted = query.every(({ name }, index) => name >= (query[index - 1]?.name ?? ''));
  return {
    setup: isExact && !isSorted && `${encoder}.sort_params = false`,
    settings: statements(repeats && `request.options.params_encoder = ${encoder}`, [
      'request.params = ',
      rb.pairHash(query, context),
    ]),
  };
}
