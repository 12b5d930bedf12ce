import type { VNode } from 'preact';
import type { HarEntry, HarPair } from '../../inputs/har';
import { looseText } from '../../base/read';
import { formatDuration } from '../ui/format';
import type { Exchange } from './exchange';
import { messageOf, pairsOf, queryOf } from './message';
import { PHASES } from './timing';

function facts({ start, total, phases, thread, connection }: Exchange, url: string): HarPair[] {
  const times = phases.map(
    (length, at) => `${PHASES[at]?.toLowerCase()} ${formatDuration(length)}`,
  );
  const values = {
    URL: url,
    Started: start === undefined ? '' : new Date(start).toISOString(),
    Time: total === undefined ? '' : `${formatDuration(total)} (${times.join(', ')})`,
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
  const url = exchange.host ? looseText(request.url) : exchange.path;
  return (
    <div class="headers" role="group" aria-label="Headers" tabIndex={0}>
      <Pairs title="Request headers" pairs={pairsOf(request.headers)} />
      <Pairs title="Response headers" pairs={pairsOf(messageOf(entry, 'response').headers)} />
      <Pairs title="Query" pairs={queryOf(url)} />
      <Pairs title="General" pairs={facts(exchange, url)} />
    </div>
  );
}
