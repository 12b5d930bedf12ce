import type { Fields } from '../../base/read';
import { prepare, type PreparedRequest } from '../../request/prepare';
import type { CollectionOptions, PostmanCollection, PostmanItem } from './types';
import { postmanBody } from './postman-body';
import { publication, type Published } from './published';
import { queryString, Variables } from './variables';

const SCHEMA = 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json';

/** Postman has no escape for these, but leaves alone a name that it does not know. */
function bracedNames({ headers, cookies, body, auth }: PreparedRequest): string[] {
  // A JSON body is a map, which this leaves out. Its braces are escaped.
  const texts = JSON.stringify([headers, cookies, auth, body.kind !== 'form' && body]);
  return Array.from(texts.matchAll(/\{\{([^{}]+)\}\}/g), (match) => match[1]!);
}

function authOf(type: string, settings: Record<string, string>): Fields {
  const list = Object.entries(settings).map(([key, value]) => ({ key, value, type: 'string' }));
  return { type, [type]: list };
}

/** A path parameter that is a whole segment becomes a `:name`, with its value beside it. */
function withPathVariables(segments: readonly string[], template: string): Fields {
  const names = template.split('/').slice(1);
  const variable: { key: string; value: string }[] = [];
  const path = segments.map((value, index) => {
    const key = names.length === segments.length && /^\{([\w-]+)\}$/.exec(names[index]!)?.[1];
    if (!key || value === '' || variable.some((each) => each.key === key)) return value;
    variable.push({ key, value });
    return `:${key}`;
  });
  return { path, ...(variable.length > 0 && { variable }) };
}

function urlOf(request: PreparedRequest, { item }: Published, variables: Variables): Fields {
  const [base, rest] = variables.address(request, item);
  const parts = withPathVariables(rest.split('/').slice(1), item.path);
  const pairs = variables.query(request.query);
  const query = pairs.map(([key, value = null]) => ({ key, value }));
  const raw = [base, ...(parts.path as string[])].join('/') + queryString(pairs);
  return { raw, host: [base], ...parts, ...(query.length > 0 && { query }) };
}

function itemOf(published: Published, request: PreparedRequest, variables: Variables): PostmanItem {
  const { item, name, cannot } = published;
  const url = urlOf(request, published, variables);
  const { body, contentType } = postmanBody(request, variables, cannot);
  const headers = variables.headers(request, contentType);
  const bearer = headers.find(
    ([key, value]) => /^authorization$/i.test(key) && /^Bearer \S+$/.test(value),
  );
  const auth = request.auth
    ? authOf(request.auth.scheme, {
        username: variables.credential('username', request.auth.username),
        password: variables.credential('password', request.auth.password),
      })
    : bearer && authOf('bearer', { token: bearer[1].slice('Bearer '.length) });
  const header = headers.filter((each) => each !== bearer).map(([key, value]) => ({ key, value }));
  for (const braced of bracedNames(request).filter((each) => each.startsWith('$'))) {
    cannot(`Postman may put a value of its own in place of the text {{${braced}}}.`);
  }
  if (request.clientCertificate)
    cannot("A collection holds no client certificate. Add it in Postman's settings.");
  const isUntyped = request.body.kind !== 'none' && request.body.mediaType === '';
  const behaviour = {
    // Postman drops the body of a GET without this.
    ...(body && !/^(?:POST|PUT|PATCH)$/.test(request.method) && { disableBodyPruning: true }),
    ...(isUntyped && { disabledSystemHeaders: { 'content-type': true } }),
  };
  const { description } = item;
  return {
    name,
    ...(Object.keys(behaviour).length > 0 && { protocolProfileBehavior: behaviour }),
    request: {
      method: request.method,
      url,
      header,
      ...(auth && { auth }),
      ...(body && { body }),
      ...(description && { description }),
    },
  };
}

/** The auth that most requests have is set once, on the collection. */
function shareAuth(items: readonly PostmanItem[]): unknown {
  const requests = items.map(({ request }) => request!);
  const keys = requests.map(({ auth }) => JSON.stringify(auth ?? null));
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const [usual = 'null'] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  if (usual === 'null') return undefined;
  requests.forEach((request, index) => {
    if (keys[index] === usual) delete request.auth;
    else request.auth ??= { type: 'noauth' };
  });
  return JSON.parse(usual);
}

function inFolders(items: readonly PostmanItem[], requests: readonly Published[]): PostmanItem[] {
  const top: PostmanItem[] = [];
  const folders = new Map<string, PostmanItem[]>();
  items.forEach((item, index) => {
    let place = top;
    let path = '';
    for (const name of requests[index]!.folders) {
      path += `\0${name}`;
      if (!folders.has(path)) {
        folders.set(path, []);
        place.push({ name, item: folders.get(path) });
      }
      place = folders.get(path)!;
    }
    place.push(item);
  });
  return top;
}

/** The requests of any input as a Postman collection 2.1, with a folder for each tag. */
export function getPostmanCollection(
  input: object,
  options: CollectionOptions = {},
): PostmanCollection {
  const { title, requests } = publication(input, options);
  const prepared = requests.map(({ request }) => prepare(request));
  const variables = new Variables({
    escape: (plain) => plain,
    canHold: (value) => value !== '',
    reserved: prepared.flatMap(bracedNames),
  });
  const items = requests.map((each, index) => itemOf(each, prepared[index]!, variables));
  const auth = shareAuth(items);
  return {
    info: { name: title, schema: SCHEMA },
    item: inFolders(items, requests),
    ...(auth !== undefined && { auth }),
    variable: variables.all.map(({ name, value = '' }) => ({ key: name, value, type: 'string' })),
  };
}
