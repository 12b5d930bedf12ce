// The addresses that a run may call. The document's own never are.
import { SpecsnipError } from '../../base/diagnostics';
import { isFields } from '../../base/read';
import type { Scope } from '../../builder/scope';
import { findServer, offeredServers, rootServers, sameUrl } from '../../builder/servers';
import type { VerifyOptions } from '../types';

type Servers = VerifyOptions['server'];

/** A `{variable}` would be filled from the document, which could then choose the host. */
function isAddress(url: unknown): url is string {
  return typeof url === 'string' && /^https?:\/\/[^/{}][^{}]*$/i.test(url) && URL.canParse(url);
}

export function serverAddresses(servers: unknown): string[] {
  const urls = isFields(servers) ? Object.values(servers) : [servers];
  if (urls.length > 0 && urls.every(isAddress)) return urls;
  const message =
    'verify needs the whole address of the server to call, as in --server http://localhost:8080/v1.';
  throw new SpecsnipError('invalid-option', message);
}

/** Where an operation is sent; nowhere when it has a server of its own that is not mapped. */
export function serverFor(
  { doc, operation, overrides }: Scope,
  servers: Servers,
): string | undefined {
  const roots = rootServers(doc, operation);
  const offered = offeredServers(doc, operation);
  const wish = overrides.server;
  const chosen =
    wish === undefined || typeof wish === 'object' ? undefined : findServer(offered, wish);
  const urls = (chosen ? [chosen] : offered).map(({ url }) => url);
  const pairs =
    typeof servers === 'string'
      ? [...roots.map(({ url }) => url), servers].map((url) => [url, servers] as const)
      : Object.entries(servers);
  return pairs.find(([from]) => urls.some((url) => sameUrl(url, from)))?.[1];
}
