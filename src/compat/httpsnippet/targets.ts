// Our registry, in the shapes that httpsnippet lists its own in.
import { allLanguages, findTarget } from '../../clients/registry';
import type { Client as OwnClient, Language } from '../../clients/types';
import { HTTPSnippet } from './http-snippet';
import { pluginOf } from './plugins';
import { CLIENT_TITLES } from './titles';
import type { AvailableTarget, ClientInfo, Request, ObjectTarget, TargetInfo } from './types';

const OWN_SPELLINGS: Readonly<Record<string, Partial<TargetInfo>>> = {
  http: { title: 'HTTP', extname: null, default: '1.1' },
  powershell: { title: 'Powershell' },
};

/** httpsnippet's names first, in its order. */
function inOrder<Item extends { id: string }>(items: readonly Item[], known: object = {}): Item[] {
  const ids = Object.keys(known);
  const rank = ({ id }: Item): number => (ids.includes(id) ? ids.indexOf(id) : ids.length);
  return items.toSorted((a, b) => rank(a) - rank(b));
}

function targetInfo({ id, label, extname, clients }: Language): TargetInfo {
  return { key: id, title: label, extname, default: clients[0]!.id, ...OWN_SPELLINGS[id] };
}

function clientInfo(language: Language, client: OwnClient): ClientInfo {
  const { id, label, link } = client;
  const title = CLIENT_TITLES[language.id]?.[id] ?? /\((.+)\)$/.exec(label)?.[1] ?? label;
  return pluginOf(client)?.info ?? { key: id, title, link, description: label };
}

export function availableTargets(): AvailableTarget[] {
  return inOrder(allLanguages(), CLIENT_TITLES).map((language) => ({
    ...targetInfo(language),
    clients: inOrder(language.clients, CLIENT_TITLES[language.id]).map((client) =>
      clientInfo(language, client),
    ),
  }));
}

export function extname(languageId: string): string {
  const language = findTarget(languageId)?.language;
  return (language && targetInfo(language).extname) ?? '';
}

function toTarget({ clients, ...info }: AvailableTarget): ObjectTarget {
  const byId = clients.map((client) => {
    const convert = (request: Request, options?: Record<string, unknown>): string =>
      new HTTPSnippet({ ...request, url: request.fullUrl }).convert(
        info.key,
        client.key,
        options,
      ) as string;
    return [client.key, { info: client, convert }] as const;
  });
  const clientsById = Object.fromEntries(byId);
  const alias = Object.hasOwn(clientsById, info.default) ? {} : { [info.default]: byId[0]![1] };
  return { info, clientsById: { ...clientsById, ...alias } };
}

function currentTargets(): Record<string, ObjectTarget> {
  return Object.fromEntries(availableTargets().map((target) => [target.key, toTarget(target)]));
}

/** By language. A read-only view, which shows plug-ins as they are added. */
export const targets = new Proxy<Record<string, ObjectTarget>>(
  {},
  {
    get: (_, key) => Reflect.get(currentTargets(), key) as unknown,
    has: (_, key) => key in currentTargets(),
    ownKeys: () => Object.keys(currentTargets()),
    getOwnPropertyDescriptor: (_, key) => Object.getOwnPropertyDescriptor(currentTargets(), key),
  },
);
