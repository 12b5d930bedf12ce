import type { PasswordAuth, QueryPair } from '../../request/model';
import { parseQuery, percentEncode, repairPath, userInfo } from '../../request/url';
import { isTrue } from '../../base/read';
import { type Argument, serializedForm, styledValue, toArgument } from './parameter-values';
import { type Parameter, toParameter } from './parameters';
import { keepingPlaceholders, queryEncoder } from './query';
import type { Scope } from './scope';
import { serverUrl } from './servers';
import { type Encode, styledText } from './styles';

export interface Address {
  readonly templateUrl: string;
  readonly baseUrl: string;
  /** The start of `baseUrl`, before the operation's path. */
  readonly server: string;
  /** The path parameters, in the order of the path. */
  readonly arguments: readonly Argument[];
  /** What the server's URL and the path key hold after their `?`. */
  readonly query: readonly QueryPair[];
  /** The login that the server's URL holds. */
  readonly auth?: PasswordAuth;
}

const GREEDY = /^[+*]|[+*]$/;

/** A `#fragment` is dropped, and so is RFC 6570's `{?a,b}`, which only repeats the parameters. */
function splitQuery(url: string): [string, string] {
  if (!/[?#]/.test(url)) return [url, ''];
  const [, before = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(url.replace(/\{[?&].*?}/g, ''))!;
  return [before, query];
}

/** The parameter that `{name}` stands for. `{+name}` and `{name+}` are greedy spellings of it. */
function parameterFor(scope: Scope, parameters: readonly Parameter[], written: string): Parameter {
  const exact = parameters.find(({ name, location }) => name === written && location === 'path');
  if (exact) return exact;
  const name = written.replace(GREEDY, '');
  const found = parameters.find(
    (each) => each.name === name && /^(?:path|query)$/.test(each.location),
  );
  if (found) return found;
  const { pointer } = scope.operation;
  const message = `The path holds {${written}}, which no parameter describes.`;
  scope.warn({ code: 'undeclared-parameter', message, pointer });
  return toParameter(scope, { node: { type: 'string' }, pointer }, name, 'path');
}

function keepsSlashes(scope: Scope, { name, node, style }: Parameter): boolean {
  if (style.allowReserved || isTrue(node['x-multi-segment'])) return true;
  return isTrue(node['x-ms-skip-url-encoding']) || !!scope.options.multiSegment?.includes(name);
}

function encodeSegments(text: string): string {
  return text.split('/').map(percentEncode).join('/');
}

function pathText(scope: Scope, argument: Argument, isGreedy: boolean): string {
  const { name, style } = argument.parameter;
  const slashes = isGreedy || keepsSlashes(scope, argument.parameter);
  const serialized = serializedForm(argument);
  if (serialized !== undefined) {
    const text = slashes ? repairPath(serialized) : repairPath(serialized).replaceAll('/', '%2F');
    const isBare = (style.name === 'label' || style.name === 'matrix') && !/^[.;]/.test(text);
    return isBare ? styledText(name, text, style, String) : text;
  }
  const encode: Encode = style.allowReserved
    ? repairPath
    : slashes
      ? encodeSegments
      : percentEncode;
  return styledText(name, styledValue(argument), style, keepingPlaceholders(scope, 'path', encode));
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

function fill(template: string, literal: Encode, variable: Encode): string {
  return template.replace(/\{([^{}]+)}|\{?[^{]*/g, (text, name?: string) =>
    name === undefined ? literal(text) : variable(name),
  );
}

/** A variable such as `{basePath}` often brings a slash of its own. A login leaves the URL. */
function splitServer(url: string): { root: string; auth?: PasswordAuth } {
  const [, scheme, login, rest = ''] = /^([^/]*\/\/)(?:([^/]*)@)?(.*)/s.exec(url)!;
  const root = scheme + rest.replace(/\/+/g, '/').replace(/\/$/, '');
  return { root, auth: userInfo(login) };
}

export function buildAddress(
  scope: Scope,
  parameters: readonly Parameter[],
  example: string | undefined,
): Address {
  const [server, serverQuery] = splitQuery(serverUrl(scope));
  const [written, pathQuery] = splitQuery(scope.operation.path);
  const { root, auth } = splitServer(server);
  const path = written.replace(/^\/*/, '/');
  const argumentFor = (name: string): Argument =>
    toArgument(scope, parameterFor(scope, parameters, name), example);
  const inPath: Argument[] = [];
  const filled = fill(withBraces(path, parameters), repairPath, (name) => {
    const argument = argumentFor(name);
    inPath.push(argument);
    return pathText(scope, argument, GREEDY.test(name));
  });
  const query = fill(pathQuery, String, (name) => {
    const argument = argumentFor(name);
    const { style } = argument.parameter;
    return styledText(name, styledValue(argument), style, queryEncoder(scope, style));
  });
  return {
    auth,
    server: root,
    arguments: inPath,
    templateUrl: root + path,
    baseUrl: root + filled.replace(/^\/+/, '/'),
    query: parseQuery(serverQuery).concat(parseQuery(query)),
  };
}
