import type { PasswordAuth, QueryPair } from '../request/model';
import { concatText, joinText, type Text } from '../request/text';
import { parseQuery, repairPath, userInfo } from '../request/url';
import { encodedText } from './data';
import { type Argument, styledValue, toArgument } from './parameter-values';
import { type PathVariable, splitTemplate } from '../openapi/path-template';
import { filledSegment, parameterFor } from './path-values';
import type { Parameter } from '../openapi/parameters';
import { queryEncoder } from './query';
import { oncePerCall, type Scope } from './scope';
import { serverUrl, serverVariable, usesRootServers } from './servers';
import { styledText } from './styles';
import { variableFor } from './value-keys';

export interface Address {
  readonly templateUrl: string;
  readonly baseUrl: Text;
  /** The start of `baseUrl`, before the operation's path. */
  readonly server: Text;
  /** The path parameters, in the order of the path. */
  readonly arguments: readonly Argument[];
  /** What the server's URL and the path key hold after their `?`. */
  readonly query: readonly QueryPair[];
  /** The login that the server's URL holds. */
  readonly auth?: PasswordAuth;
}

/** A `#fragment` is dropped, and so is RFC 6570's `{?a,b}`, which only repeats the parameters. */
function splitQuery(url: string): [string, string] {
  if (!/[?#]/.test(url)) return [url, ''];
  const rest = url.replace(/\{[?&].*?}/g, '');
  const [, before = '', query = ''] = /^((?:\{[^{}]*}|[^?#])*)\??([^#]*)/.exec(rest)!;
  return [before, query];
}

/** Authors who think in Express routes write `/:id` for a parameter that they declare. */
function withBraces(path: string, parameters: readonly Parameter[]): string {
  if (!path.includes('/:')) return path;
  return path.replace(/(?<=\/):(\w+)/g, (written, name) =>
    parameters.some((each) => each.location === 'path' && each.name === name)
      ? `{${name}}`
      : written,
  );
}

/** A variable such as `{basePath}` often brings a slash of its own. A login leaves the URL. */
function splitServer(url: string): { root: string; auth?: PasswordAuth } {
  const [, scheme, login, rest = ''] = /^([^/]*\/\/|)(?:([^/]*)@)?(.*)/s.exec(url)!;
  const root = scheme + rest.replace(/\/+/g, '/').replace(/\/$/, '');
  return { root, auth: userInfo(login) };
}

/** The server's URL, with its variables. */
function rootText(scope: Scope, root: string): Text {
  const { variables } = scope;
  const env = serverVariable(scope);
  if (env !== undefined) return [{ env }];
  if (!variables) return root;
  const pieces = root.split(/\{(server\.[^{}]+)}/);
  return concatText(...pieces.map((piece, index) => (index % 2 ? variables[piece]! : piece)));
}

function withOneSlash(path: Text): Text {
  if (typeof path === 'string')
    return path[0] === '/' && path[1] !== '/' ? path : path.replace(/^\/*/, '/');
  return concatText(withOneSlash(path[0] as string), path.slice(1));
}

interface Start {
  readonly root: string;
  readonly text: Text;
  readonly query: readonly QueryPair[];
  readonly auth: PasswordAuth | undefined;
}

/** All that the server's URL gives. */
function startOf(scope: Scope): Start {
  const read = (): Start => {
    const [server, query] = splitQuery(serverUrl(scope));
    const { root, auth } = splitServer(server);
    return { root, text: rootText(scope, root), query: parseQuery(query), auth };
  };
  return usesRootServers(scope.operation) ? oncePerCall(scope, 'server', read) : read();
}

function filledQuery(
  scope: Scope,
  parameters: readonly Parameter[],
  template: string,
  example: string | undefined,
): QueryPair[] {
  const fill = (piece: string | PathVariable): Text => {
    if (typeof piece === 'string') return piece;
    const parameter = parameterFor(scope, parameters, piece);
    const encode = queryEncoder(scope, parameter.style);
    const variable = variableFor(scope, parameter);
    if (variable) return encodedText(variable, 'query', encode);
    const argument = toArgument(scope, parameter, example);
    return styledText(piece.name, styledValue(argument), parameter.style, encode);
  };
  return template.split('&').flatMap((written): QueryPair[] => {
    const raw = joinText(splitTemplate(written).map(fill), '');
    if (typeof raw === 'string') return parseQuery(raw);
    const [start, ...rest] = raw;
    const [pair] = typeof start === 'string' ? parseQuery(start) : [];
    const value = concatText(pair?.value ?? '', encodedText(rest, undefined));
    return [{ name: pair?.name ?? '', value, raw }];
  });
}

export function buildAddress(
  scope: Scope,
  parameters: readonly Parameter[],
  example: string | undefined,
): Address {
  const start = startOf(scope);
  const [written, query] = splitQuery(scope.operation.path);
  const path = withOneSlash(written) as string;
  const inPath: Argument[] = [];
  const pieces = splitTemplate(withBraces(path, parameters)).map((piece) => {
    if (typeof piece === 'string') return repairPath(piece);
    const { argument, text } = filledSegment(scope, parameters, piece, example);
    inPath.push(argument);
    return text;
  });
  return {
    auth: start.auth,
    server: start.text,
    arguments: inPath,
    templateUrl: start.root + path,
    baseUrl: concatText(start.text, withOneSlash(joinText(pieces, ''))),
    query: query ? start.query.concat(filledQuery(scope, parameters, query, example)) : start.query,
  };
}
