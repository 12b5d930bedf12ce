import { NO_BODY, type PasswordAuth, type QueryPair } from '../../request/model';
import { concatText, type Text } from '../../request/text';
import { parseQuery, percentEncode, repairPath, userInfo } from '../../request/url';
import { asText, asFields, isTrue } from '../../base/read';
import { templateIn } from '../../values';
import { type Argument, serializedForm, styledValue, toArgument } from './parameter-values';
import { extensionFor } from './media-types';
import { type PathVariable, splitTemplate } from './path-template';
import { expectation } from './responses';
import { variableFor } from './value-keys';
import { type Parameter, toParameter } from './parameters';
import { keepingPlaceholders, queryEncoder } from './query';
import type { Scope } from './scope';
import { serverUrl, serverVariable } from './servers';
import { type Encode, styledText } from './styles';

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

/** `/pets.{format}` asks for the type that the operation answers with. */
function undeclaredSchema(scope: Scope, { name, written }: PathVariable): object {
  const isSuffix =
    /^(?:format|ext\w*)$/i.test(name) && scope.operation.path.includes(`.{${written}}`);
  if (!isSuffix) return { type: 'string' };
  const { accept } = expectation(scope, NO_BODY);
  return { type: 'string', default: accept === undefined ? 'json' : extensionFor(accept) };
}

/** The template's pattern counts where the schema says nothing of the kind. */
function withPattern(parameter: Parameter, { pattern }: PathVariable): Parameter {
  if (pattern === undefined) return parameter;
  const schema = { pattern, ...asFields(parameter.source.schema) };
  return { ...parameter, source: { ...parameter.source, schema } };
}

function parameterFor(
  scope: Scope,
  parameters: readonly Parameter[],
  variable: PathVariable,
): Parameter {
  const { name, written } = variable;
  const found =
    parameters.find((each) => each.name === written && each.location === 'path') ??
    parameters.find((each) => each.name === name && /^(?:path|query)$/.test(each.location));
  if (found) return withPattern(found, variable);
  const { pointer } = scope.operation;
  const message = `The path holds {${written}}, which no parameter describes.`;
  scope.warn({ code: 'undeclared-parameter', message, pointer });
  const node = asFields(undeclaredSchema(scope, variable));
  return withPattern(toParameter(scope, { node, pointer }, name, 'path'), variable);
}

function keepsSlashes(scope: Scope, { name, node, style }: Parameter): boolean {
  if (style.allowReserved || isTrue(node['x-multi-segment'])) return true;
  // "Format: projects/{project}" says that the value is several segments.
  if (templateIn(asText(node.description) ?? '') !== undefined) return true;
  return isTrue(node['x-ms-skip-url-encoding']) || !!scope.options.multiSegment?.includes(name);
}

function encodeSegments(text: string): string {
  return text.split('/').map(percentEncode).join('/');
}

function pathText(scope: Scope, argument: Argument, isGreedy: boolean): Text {
  const { name, style } = argument.parameter;
  const slashes = isGreedy || keepsSlashes(scope, argument.parameter);
  const env = variableFor(scope, argument.parameter);
  if (env !== undefined) return [slashes ? { env } : { env, encoding: 'path' }];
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

/** A variable such as `{basePath}` often brings a slash of its own. A login leaves the URL. */
function splitServer(url: string): { root: string; auth?: PasswordAuth } {
  const [, scheme, login, rest = ''] = /^([^/]*\/\/|)(?:([^/]*)@)?(.*)/s.exec(url)!;
  const root = scheme + rest.replace(/\/+/g, '/').replace(/\/$/, '');
  return { root, auth: userInfo(login) };
}

/** The server's URL, with what `fromEnv` names of it as variables. */
function rootText(scope: Scope, root: string): Text {
  const { fromEnv } = scope.options;
  if (!fromEnv) return root;
  const env = serverVariable(scope);
  if (env !== undefined) return [{ env }];
  const pieces = root.split(/\{(server\.[^{}]+)}/);
  return concatText(
    ...pieces.map((piece, index) => (index % 2 ? [{ env: fromEnv[piece]! }] : piece)),
  );
}

function withOneSlash(path: Text): Text {
  if (typeof path === 'string') return path.replace(/^\/+/, '/');
  return concatText(withOneSlash(path[0] as string), path.slice(1));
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
  const argumentFor = (variable: PathVariable): Argument =>
    toArgument(scope, parameterFor(scope, parameters, variable), example);
  const inPath: Argument[] = [];
  const filled = splitTemplate(withBraces(path, parameters)).map((piece) => {
    if (typeof piece === 'string') return repairPath(piece);
    const argument = argumentFor(piece);
    inPath.push(argument);
    return pathText(scope, argument, piece.isGreedy);
  });
  const start = rootText(scope, root);
  const query = splitTemplate(pathQuery).map((piece) => {
    if (typeof piece === 'string') return piece;
    const argument = argumentFor(piece);
    const { style } = argument.parameter;
    return styledText(piece.name, styledValue(argument), style, queryEncoder(scope, style));
  });
  return {
    auth,
    server: start,
    arguments: inPath,
    templateUrl: root + path,
    baseUrl: concatText(start, withOneSlash(concatText(...filled))),
    query: parseQuery(serverQuery).concat(parseQuery(query.join(''))),
  };
}
