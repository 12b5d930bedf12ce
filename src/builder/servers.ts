import { isSwagger2 } from '../openapi/document';
import { documentUrl } from '../openapi/load/origin';
import { childPointer } from '../base/pointer';
import {
  asFields,
  asList,
  asText,
  asTexts,
  type Fields,
  isFields,
  NO_FIELDS,
  own,
} from '../base/read';
import { exact } from '../base/spellings';
import type { Document, Operation } from '../openapi/types';
import { usedParameter } from './trace';
import type { RequestOptions } from './types';
import { chooseValue } from './choose';
import { type Scope, visibleFirst } from './scope';
import { plainText } from './data';

export interface Server {
  /** As written, with its `{variables}`. */
  readonly url: string;
  readonly node: Fields;
  readonly pointer: string;
}

const FALLBACK_ORIGIN = 'https://api.example.com';
const NO_SERVER: Server = { url: '/', node: NO_FIELDS, pointer: '/servers' };
/** A webhook goes to the reader's own address. */
const READERS_SERVER: Server = {
  url: 'https://your-app.example.com/webhooks',
  node: NO_FIELDS,
  pointer: '/webhooks',
};
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;
const LOCAL_HOST = /^(?:localhost|127(?:\.\d+){3}|\[::1])(?::\d+)?(?:\/|$)/i;
const BARE_HOST = /^(?:(?:[\w<>-]+\.)+(?:[a-z]{2,}|\d+:\d+)(?::\d+)?|(?:\d+\.){3}\d+)(?:\/|$)/i;

function serversIn(list: unknown, pointer: string): Server[] {
  return asList(list).flatMap((server, index) => {
    const url = isFields(server) ? asText(server.url) : asText(server);
    if (url === undefined) return [];
    return { url: url.trim(), node: asFields(server), pointer: `${pointer}/servers/${index}` };
  });
}

/** 2.0's `schemes`, `host` and `basePath` as servers, https first. */
function liftedServers(doc: Document, operation?: Operation): Server[] {
  const path = (asText(doc.basePath) ?? '').trim().replace(/^(?!\/|$)/, '/');
  const host = asText(doc.host)?.trim().replace(/\/+$/, '');
  const server = (url: string): Server => ({ url, node: NO_FIELDS, pointer: '/host' });
  if (!host) return [server(path)];
  if (HAS_SCHEME.test(host)) return [server(host + path)];
  const named = asTexts(operation?.definition.schemes ?? doc.schemes).map((scheme) =>
    scheme.toLowerCase().replace(/^ws/, 'http'),
  );
  const schemes = ['https', 'http'].filter((scheme) => named.includes(scheme));
  if (schemes.length === 0) return [server(`//${host}${path}`)];
  return schemes.map((scheme) => server(`${scheme}://${host}${path}`));
}

export function rootServers(doc: Document, operation?: Operation): Server[] {
  const servers = serversIn(doc.servers, '');
  if (servers.length > 0) return servers;
  if (isSwagger2(doc)) return liftedServers(doc, operation);
  return [NO_SERVER];
}

/** Those of the operation or its path, which stand in for the root's. */
export function ownServers(operation: Operation): Server[] {
  const { definition, pointer, pathItem, pathPointer } = operation;
  if ((definition.servers ?? pathItem.servers) === undefined) return [];
  const servers = serversIn(definition.servers, pointer);
  return servers.length > 0 ? servers : serversIn(pathItem.servers, pathPointer);
}

/** Its own, or else the root's. */
export function offeredServers(doc: Document, operation: Operation): Server[] {
  const nearer = ownServers(operation);
  return nearer.length > 0 ? nearer : rootServers(doc, operation);
}

/** Whether it says nothing of its own about its server. */
export function usesRootServers({ definition, pathItem, role }: Operation): boolean {
  return (role ?? definition.servers ?? definition.schemes ?? pathItem.servers) === undefined;
}

export function sameUrl(a: string, b: string): boolean {
  return a.replace(/\/+$/, '') === b.replace(/\/+$/, '');
}

/** What a server answers to in the `server` option, besides its index. */
export function serverNames({ url, node }: Server): string[] {
  return [url, ...asTexts(node.name), ...asTexts(node.description)];
}

/** By index, by name, or a URL of the caller's own. */
export function findServer(servers: readonly Server[], wish: number | string): Server | undefined {
  if (typeof wish === 'number' || /^\d+$/.test(wish)) return servers[Number(wish)];
  const known = servers.find((server) => serverNames(server).some((name) => sameUrl(name, wish)));
  if (known || !(wish.includes('/') || LOCAL_HOST.test(wish) || BARE_HOST.test(wish))) return known;
  return { node: NO_FIELDS, pointer: '/servers', ...servers[0], url: wish };
}

/** The `server` option may name a hidden one. `undefined` when all are left out. */
function pickServer(
  scope: Scope,
  servers: readonly Server[],
  wish: RequestOptions['server'],
): Server | undefined {
  const [first] = visibleFirst(scope, servers, ({ node }) => node);
  if (wish === undefined) return first;
  if (typeof wish !== 'object') return findServer(servers, wish) ?? first;
  for (const server of servers) {
    const mapped = Object.entries(wish).find(([from]) => sameUrl(from, server.url));
    if (mapped) return findServer(servers, mapped[1]) ?? server;
  }
  return first;
}

function variableValue(scope: Scope, server: Server, name: string): string {
  const key = `server.${name}`;
  const written = own(exact(asFields(server.node.variables)), name);
  const node = isFields(written) ? exact(written) : { default: written };
  const pointer = childPointer(`${server.pointer}/variables`, name);
  // The address is filled in later, where it can hold a variable.
  if (scope.variables?.[key]) return `{${key}}`;
  const given = own(scope.values, key) ?? undefined;
  if (written === undefined && given === undefined) {
    const message = `The server's URL holds {${name}}, which is not among its variables.`;
    scope.warn({ code: 'undeclared-parameter', message, pointer: server.pointer });
  }
  const schema = { type: 'string', default: asText(node.default), enum: node.enum };
  const source = { holders: [{ node, pointer }], schema, pointer };
  const chosen = chooseValue(scope, source, { name, location: 'server', given });
  scope.trace?.used.push(usedParameter(key, 'server', chosen, pointer));
  return plainText(chosen.value);
}

function absolute(scope: Scope, url: string, pointer: string): string {
  if (HAS_SCHEME.test(url) || url.startsWith('{server.')) return url.replace(/^ws/i, 'http');
  const base = documentUrl(scope.doc);
  const host = url.replace(/^\/\//, '');
  if (host !== url && base) return `${new URL(base).protocol}${url}`;
  if (LOCAL_HOST.test(host)) return `http://${host}`;
  if (host !== url || BARE_HOST.test(host)) return `https://${host}`;
  if (base && !/^[^/]*:/.test(url)) return new URL(url || '/', base).href;
  const message = `The document names no host, so ${FALLBACK_ORIGIN} stands in. Set the "server" option.`;
  if (serverVariable(scope) === undefined)
    scope.warn({ code: 'relative-server', message, pointer });
  return `${FALLBACK_ORIGIN}/${url.replace(/^(?:\.{0,2}(?:\/|$))+/, '')}`;
}

/** The variable that holds the server's URL. Like `server`, a general one is for the root's only. */
export function serverVariable({ operation, options, overrides }: Scope): string | undefined {
  const env = options.fromEnv?.server;
  if (env === undefined || overrides.fromEnv?.server !== undefined) return env;
  const hasOwn = overrides.server !== undefined || ownServers(operation).length > 0;
  return hasOwn || operation.role === 'webhook' ? undefined : env;
}

/** The absolute URL of the operation's server, with its variables filled in. */
export function serverUrl(scope: Scope): string {
  const { doc, operation, options, overrides } = scope;
  const nearer = ownServers(operation);
  if (nearer.length === 0 && operation.role === 'webhook') nearer.push(READERS_SERVER);
  const reachesThem = typeof options.server === 'object' || overrides.server !== undefined;
  const server =
    (nearer.length > 0 && pickServer(scope, nearer, reachesThem ? options.server : undefined)) ||
    (pickServer(scope, rootServers(doc, operation), options.server) ?? NO_SERVER);
  const url = server.url.replace(/\{+([^{}]+)}+/g, (_, name) => variableValue(scope, server, name));
  // A scheme without a host says no more than a relative URL.
  return absolute(scope, url.replace(/^\w+:\/\/(?=[/?#]|$)/, ''), server.pointer);
}
