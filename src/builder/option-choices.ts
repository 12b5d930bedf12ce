import { didYouMean } from '../base/nearest';
import { own } from '../base/read';
import { listOperations } from '../openapi/operations';
import type { Document, Operation } from '../openapi/types';
import { operationKeys } from '../request/item';
import { BuildContext } from './context';
import type { OperationOptions, RequestOptions } from './types';
import { findMedia, listMedia, type Media } from './body/media';
import { operationChoices } from './choices';
import { checkOptionTypes, invalidOption } from '../options/check';
import { checkLocale } from '../values';
import { listParameters } from '../openapi/parameters';
import { createScope } from './scope';
import { securityAlternatives, securitySchemes } from './security';
import { findServer, ownServers, rootServers, sameUrl, type Server, serverNames } from './servers';

/** The operations that some options apply to, and how those options are named in messages. */
interface Reach {
  readonly doc: Document;
  readonly operations: readonly Operation[];
  readonly prefix: string;
}

function unknown(name: string, wish: string, what: string, known: Iterable<string>): Error {
  const hint = didYouMean(wish, new Set(known)) || ' There is none to choose from.';
  return invalidOption(name, `names ${JSON.stringify(wish)}, which is not ${what}.${hint}`);
}

function outOfRange(name: string, index: number | string, count: number): Error {
  const range = count === 0 ? 'there is nothing to choose from' : `the last index is ${count - 1}`;
  return invalidOption(name, `is ${index}, but ${range}.`);
}

function checkServer(name: string, wish: number | string, servers: readonly Server[]): void {
  if (findServer(servers, wish)) return;
  if (/^\d+$/.test(String(wish))) throw outOfRange(name, wish, servers.length);
  throw unknown(name, String(wish), 'a URL or a server', servers.flatMap(serverNames));
}

function checkServers({ doc, operations, prefix }: Reach, wish: OperationOptions['server']): void {
  const name = `${prefix}server`;
  const nearer = prefix ? operations.flatMap(ownServers) : [];
  const servers = nearer.length > 0 ? nearer : rootServers(doc);
  if (typeof wish !== 'object') return checkServer(name, wish!, servers);
  for (const url of Object.values(wish)) checkServer(name, url, servers);
}

function checkSecurity({ doc, operations, prefix }: Reach, wish: number | string): void {
  const name = `${prefix}security`;
  const schemes = securitySchemes(doc).node;
  if (typeof wish === 'string' && own(schemes, wish) !== undefined) return;
  if (!/^\d+$/.test(String(wish))) {
    throw unknown(name, String(wish), 'a security scheme', Object.keys(schemes));
  }
  const count = operations
    .map(
      (operation) =>
        securityAlternatives(createScope(new BuildContext(doc), operation))?.length ?? 0,
    )
    .reduce((a, b) => Math.max(a, b), 0);
  if (count > 0 && Number(wish) >= count) throw outOfRange(name, wish, count);
}

/** A general option may be meant for other operations, which are read only when these lack it. */
function* inReach(
  { doc, operations, prefix }: Reach,
  offers: readonly unknown[],
): Iterable<Operation> {
  yield* operations;
  if (prefix === '' && operations.length === 1 && offers.length > 0) yield* listOperations(doc);
}

function checkMediaType(reach: Reach, wish: string): void {
  const { doc, prefix } = reach;
  const offered: Media[] = [];
  for (const operation of inReach(reach, offered)) {
    const scope = createScope(new BuildContext(doc), operation);
    const media = listMedia(scope, listParameters(scope));
    if (findMedia(media, wish)) return;
    offered.push(...media);
  }
  const types = offered.map(({ written }) => written);
  if (types.length > 0) throw unknown(`${prefix}mediaType`, wish, 'a type of body here', types);
}

function checkExample(reach: Reach, wish: string): void {
  const { doc, prefix } = reach;
  const names: string[] = [];
  for (const operation of inReach(reach, names)) {
    const { examples } = operationChoices(doc, operation);
    if (examples.includes(wish)) return;
    names.push(...examples);
  }
  if (names.length > 0) throw unknown(`${prefix}example`, wish, 'an example here', names);
}

function checkChoices(reach: Reach, options: OperationOptions): void {
  const { server, security, mediaType, example } = options;
  if (server !== undefined) checkServers(reach, server);
  if (security !== undefined) checkSecurity(reach, security);
  if (mediaType !== undefined) checkMediaType(reach, mediaType);
  if (example !== undefined) checkExample(reach, example);
}

function checkCredentials(doc: Document, { credentials }: RequestOptions): void {
  if (typeof credentials !== 'object') return;
  const schemes = Object.keys(securitySchemes(doc).node);
  const stray = Object.keys(credentials).find((name) => !schemes.includes(name));
  if (stray !== undefined) throw unknown('credentials', stray, 'a security scheme', schemes);
}

/** For a call about some operations only: what the options say about others is not judged. */
export function checkOptionsFor(
  doc: Document,
  operations: readonly Operation[],
  options: RequestOptions,
): void {
  checkOptionTypes(options);
  if (options.locale !== undefined) checkLocale(options.locale);
  checkChoices({ doc, operations, prefix: '' }, options);
  checkCredentials(doc, options);
  if (!options.operations) return;
  for (const operation of operations) {
    for (const key of operationKeys(operation)) {
      const reach = { doc, operations: [operation], prefix: `operations.${key}.` };
      checkChoices(reach, own(options.operations, key) ?? {});
    }
  }
}

/** Throws for an option that nothing in the document answers to. Pass all its operations. */
export function checkOptions(
  doc: Document,
  operations: readonly Operation[],
  options: RequestOptions,
): void {
  checkOptionsFor(doc, operations, options);
  if (options.operations) {
    const keys = new Set(operations.flatMap(operationKeys));
    const stray = Object.keys(options.operations).find((key) => !keys.has(key));
    const names = [...keys].filter((key) => !/^[a-z]+ \//.test(key));
    if (stray !== undefined) throw unknown('operations', stray, 'an operation', names);
  }
  if (typeof options.server === 'object') {
    const urls = [...rootServers(doc), ...operations.flatMap(ownServers)].map(({ url }) => url);
    const stray = Object.keys(options.server).find((key) => !urls.some((url) => sameUrl(url, key)));
    if (stray !== undefined) throw unknown('server', stray, 'the URL of a server', urls);
  }
}
