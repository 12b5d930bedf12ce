// Puts clients written for httpsnippet 2 or 3 into our own registry.
import { findLanguage, findTarget, registerLanguage } from '../../clients/registry';
import type { Client as OwnClient } from '../../clients/types';
import { toHarRequest } from '../../inputs/har';
import { isFields } from '../../base/read';
import { SpecsnipError } from '../../base/diagnostics';
import { pluginSource } from './source';
import { isInHttpsnippet } from './titles';
import type { Client, FunctionClient, FunctionTarget, ObjectTarget } from './types';

const plugins = new WeakMap<OwnClient, Client>();

/** The plug-in behind a client, unless that is built in. */
export function pluginOf(client: OwnClient): Client | undefined {
  return plugins.get(client);
}

function refuse(problem: string): never {
  throw new SpecsnipError('invalid-plugin', problem);
}

function checkInfo(owner: unknown, what: string): Readonly<Record<string, unknown>> {
  const { info } = Object(owner) as { info?: unknown };
  if (!isFields(info)) refuse(`A ${what} must have an \`info\` object.`);
  for (const name of ['key', 'title']) {
    if (typeof info[name] === 'string' && info[name] !== '') continue;
    refuse(`A ${what}'s \`info\` must have a \`${name}\` that is a string and not empty.`);
  }
  return info;
}

/** True, or an error that says what is missing. */
export function isClient(client: unknown): client is Client | FunctionClient {
  const { key } = checkInfo(client, 'client');
  if (typeof client === 'function' || typeof (client as Client).convert === 'function') return true;
  return refuse(`The client ${String(key)} must be a function, or have a \`convert\` function.`);
}

function clientsOf(target: ObjectTarget | FunctionTarget): [id: string, client: unknown][] {
  return Object.entries(target.clientsById ?? target).filter(([id]) => id !== 'info');
}

/** True, or an error that says what is missing or taken. */
export function isTarget(target: unknown): target is ObjectTarget | FunctionTarget {
  const info = checkInfo(target, 'target');
  const key = String(info.key);
  const taken = findTarget(key)?.client;
  if (taken && (taken.isPlugin || isInHttpsnippet(key, taken.id)))
    refuse(`A target with the key ${key} already exists.`);
  if (!('extname' in info)) refuse(`The target ${key} must have an \`extname\` in its \`info\`.`);
  const clients = clientsOf(target as ObjectTarget);
  if (clients.length === 0) refuse(`The target ${key} has no clients.`);
  if (!clients.some(([id]) => id === info.default)) {
    refuse(`The \`default\` in the \`info\` of ${key} must name one of its clients.`);
  }
  return clients.every(([, client]) => typeof client === 'function' || isClient(client));
}

function adopt(id: string, given: Client | FunctionClient, language: string): OwnClient {
  // In a version 2 target, a client's `info` is optional.
  const info = given.info ?? { key: id, title: id };
  const plugin = typeof given === 'function' ? { info, convert: given } : given;
  const client: OwnClient = {
    id,
    label: `${language} (${info.title})`,
    link: info.link ?? '',
    isPlugin: true,
    render(request, { indent, clientOptions }) {
      const source = pluginSource(toHarRequest(request), { ...request, auth: undefined });
      return plugin.convert(source, { indent, ...clientOptions });
    },
  };
  plugins.set(client, plugin);
  return client;
}

/** Adds a language with its clients. */
export function addTarget(target: ObjectTarget | FunctionTarget): void {
  isTarget(target);
  const { key, title, extname, default: first } = target.info;
  const clients = clientsOf(target).map(([id, client]) => adopt(id, client as Client, title));
  registerLanguage({
    id: key,
    label: title,
    fence: key,
    extname: extname ?? '',
    fileName: `request${extname ?? ''}`,
    indent: '  ',
    quote: '"',
    statementSeparator: ' ',
    clients: clients.sort((a, b) => Number(b.id === first) - Number(a.id === first)),
  });
}

/** Adds a client to a language. */
export function addTargetClient(languageId: string, client: Client | FunctionClient): void {
  isClient(client);
  const { key } = client.info;
  const language =
    findLanguage(languageId) ??
    refuse(`Sorry, but no ${languageId} target exists to add clients to.`);
  const taken = language.clients.find(({ id }) => id === key);
  if (taken && (taken.isPlugin || isInHttpsnippet(languageId, key))) {
    refuse(`The target ${languageId} already has a client with the key ${key}.`);
  }
  const added = adopt(key, client, language.label);
  const clients = language.clients.map((each) => (each === taken ? added : each));
  registerLanguage({ ...language, clients: taken ? clients : [...clients, added] });
}
