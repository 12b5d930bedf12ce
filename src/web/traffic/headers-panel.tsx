import type { VNode } from 'preact';
import type { HarEntry, HarPair } from '../../inputs/har';
import { looseText } from '../../base/read';
import { formatDuration } from '../ui/format';
import { type Exchange, LONGEST_URL } from './exchange';
import { failureOf, messageOf, pairsOf, queryOf } from './message';
import { describePhases } from './timing';

function facts(exchange: Exchange, url: string): HarPair[] {
  const { start, total, thread, connection } = exchange;
  const times = describePhases(exchange);
  const values = {
    URL: url,
    Started: !start ? '' : new Date(start).toISOString(),
    Time:
      total === undefined || (!total && !start)
        ? ''
        : formatDuration(total) + (times && ` (${times})`),
    Thread: thread,
    Connection: connection,
  };
  return Object.entries(values).flatMap(([name, value]) => (value ? { name, value } : []));
}

function Pairs({ title, pairs }: { title: string; pairs: readonly HarPair[] }): VNode | null {
  if (pairs.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <dl class="pairs">
        {pairs.map(({ name, value }, index) => (
          <div key={index}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

export function HeadersPanel({ entry, exchange }: { entry: HarEntry; exchange: Exchange }): VNode {
  const request = messageOf(entry, 'request');
  const url = looseText(request.url).slice(0, exchange.host ? undefined : LONGEST_URL);
  const failure = failureOf(entry);
  return (
    <div class="headers" role="group" aria-label="Headers" tabIndex={0}>
      {failure && <p class="failure">The request failed: {failure}</p>}
      <Pairs title="Request headers" pairs={pairsOf(request.headers)} />
      <Pairs title="Response headers" pairs={pairsOf(messageOf(entry, 'response').headers)} />
      <Pairs title="Query" pairs={queryOf(url)} />
      <Pairs title="General" pairs={facts(exchange, url)} />
    </div>
  );
}
