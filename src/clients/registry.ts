import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { capitalised } from '../vocabulary/words';
import { FEATURE_LIMITS } from './shared/limits';
import type { Client, Feature, Language, Limit, TargetInfo } from './types';

export interface Target {
  /** The canonical `language_client`. */
  readonly id: string;
  /** `Shell + Curl`, as openapi-snippet spells it. */
  readonly title: string;
  readonly language: Language;
  readonly client: Client;
  /** The client's own limits, and those of the features that it lacks. */
  readonly limits: readonly Limit[];
  /** Its client is known to be one of ours. */
  readonly isBuiltIn?: boolean;
}

const POPULAR = [
  'shell_curl',
  'node_fetch',
  'python_requests',
  'go_native',
  'java_nethttp',
  'csharp_httpclient',
  'php_guzzle',
  'ruby_native',
];

/** Where openapi-snippet titles a bare language by an alias of its default client. */
const DEFAULT_ALIASES = new Map([['http', '1.1']]);

const languages = new Map<string, () => Language>();
const byId = new Map<string, Target>();
/** By canonical id. Two languages may share one client object, so that is no key. */
const byCanonicalId = new Map<string, Target>();

const builtIn = new Set<Client>();
let offered: readonly Target[] = [];

function toTarget(language: Language, client: Client): Target {
  const lacking = (Object.keys(FEATURE_LIMITS) as Feature[])
    .filter((feature) => !client.features?.includes(feature))
    .map((feature) => FEATURE_LIMITS[feature]);
  const limits = [...(client.limits ?? []), ...lacking];
  const title = titleOf(language.id, client.id);
  return {
    id: `${language.id}_${client.id}`,
    title,
    language,
    client,
    limits,
    isBuiltIn: builtIn.has(client),
  };
}

export function languageIds(): string[] {
  return [...languages.keys()];
}

export function findLanguage(id: string): Language | undefined {
  return languages.get(id)?.();
}

export function allLanguages(): Language[] {
  return [...languages.values()].map((load) => load());
}

export function allTargets(): Target[] {
  const clients = allLanguages().flatMap((language) =>
    language.clients.map((client) => toTarget(language, client)),
  );
  return [...clients, ...offered];
}

/** For the page alone: targets that are no language's clients, in place of the earlier ones. */
export function offerTargets(targets: readonly Target[]): void {
  offered = targets;
}

/** Adds a language, or replaces the one with its id. */
export function registerLanguage(language: Language): void {
  languages.set(language.id, () => language);
  byId.clear();
  byCanonicalId.clear();
}

/** Adds one of ours. One that is there already, perhaps with a plug-in's clients, stays as it is. */
export function offerLanguage(id: string, load: () => Language): void {
  let loaded: Language | undefined;
  if (languages.has(id)) return;
  languages.set(id, () => {
    if (!loaded) for (const client of (loaded = load()).clients) builtIn.add(client);
    return loaded;
  });
}

/** With no `clientId`, the language's default. */
export function findClient(languageId: string, clientId?: string): Target | undefined {
  const language = findLanguage(languageId);
  if (!language) return undefined;
  for (const client of language.clients) {
    if (clientId !== undefined && client.id !== clientId && !client.aliases?.includes(clientId))
      continue;
    const id = `${language.id}_${client.id}`;
    if (!byCanonicalId.has(id)) byCanonicalId.set(id, toTarget(language, client));
    return byCanonicalId.get(id);
  }
  return undefined;
}

export function findTarget(id: string): Target | undefined {
  const known = byId.get(id);
  if (known) return known;
  const split = languages.has(id) ? -1 : id.indexOf('_');
  const [language, client] =
    split < 0 ? [id, DEFAULT_ALIASES.get(id)] : [id.slice(0, split), id.slice(split + 1)];
  const found = findClient(language, client);
  if (!found) return offered.find((target) => target.id === id);
  const target = client ? { ...found, title: titleOf(language, client) } : found;
  byId.set(id, target);
  return target;
}

/** `others` are ids that the caller has besides, for the hint. */
export function resolveTarget(id: string, others: readonly string[] = []): Target {
  const target = typeof id === 'string' ? findTarget(id) : undefined;
  if (target) return target;
  const names = [...languageIds(), ...allTargets().map((each) => each.id), ...others];
  const isSdk = others.length === 0 && `${id}`.startsWith('sdk_');
  const hint = isSdk
    ? ' The option "sdks" names no SDK.'
    : didYouMean(`${id}`, names) || ' No language has been added: call addLanguage first.';
  throw new SpecsnipError('invalid-target', `Invalid target: ${id}.${hint}`);
}

/** Replaces `popular` and `all` by their ids, and leaves the other ids as they are. */
export function expandTargets(ids: string | readonly string[]): string[] {
  const expanded: string[] = [];
  for (const id of typeof ids === 'string' ? [ids] : ids) {
    if (id === 'popular') expanded.push(...POPULAR);
    else if (id === 'all') expanded.push(...allTargets().map((target) => target.id));
    else expanded.push(id);
  }
  return expanded;
}

function titleOf(languageId: string, clientId: string): string {
  return `${capitalised(languageId)} + ${capitalised(clientId)}`;
}

export function describeTarget(target: Target): TargetInfo {
  const { id, language, client } = target;
  return {
    id,
    language: language.id,
    client: client.id,
    title: target.title,
    label: client.label,
    extname: client.fileName?.replace(/^[^.]*/, '') ?? language.extname,
    fileName: client.fileName ?? language.fileName,
    isDefault: client === language.clients[0],
    ...(client.install !== undefined && { install: client.install }),
    ...(client.requires !== undefined && { requires: client.requires }),
    ...(client.abandoned !== undefined && { abandoned: client.abandoned }),
  };
}

export function listTargets(): TargetInfo[] {
  return allTargets().map(describeTarget);
}
