import { own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import { type Optional, paragraphs, statements } from '../../../code/shapes';
import { essence } from '../../../request/media-type';
import type { Pair } from '../../../request/model';
import { type Members, Upload } from '../../../request/operation';
import type { PreparedRequest } from '../../../request/prepare';
import { basicCredentials, webPayload } from '../../javascript/payload';
import * as js from '../../javascript/syntax';
import type { Context } from '../../types';
import { type Call, refuse, withoutHeaders } from '../call';
import type { SdkSettings } from '../types';
import { extraQuery, fillsPath, isContainer, refusePath, styledPairs } from '../wire';
import { responseOptions, callAndResponse, insecureSetup } from './response';
import {
  argumentObject,
  cast,
  fetchCall,
  headerArguments,
  literal,
  pairProperties,
  queryStyle,
  serializerSettings,
} from './arguments';
import { givesFields, survivesJson } from './body';
import { fits, type Typing } from './fits';
import { heyAuth } from './hey-api-auth';
import { functionName } from './hey-api-names';
import type { HeyFunction } from './hey-api-source';
import { typescriptPreset } from './preset';

const TYPING: Typing = { wantsServerProperties: false, closesBareObjects: false, takesFiles: true };
/** What the sample itself declares or imports. */
const OWN_NAMES =
  /^(?:client|data|error|response|stream|form|credentials|readFile|writeFile|File|Blob|FormData|URL|URLSearchParams|Buffer)$/;
const JSON_TYPES = /^application\/(?:.*\+)?json(?:;|$)/i;
const UNCHANGED_TYPES = /^(?:text\/|application\/octet-stream)/i;

interface BodyCode {
  readonly setup?: Layout;
  readonly options: readonly Optional[];
  /** In place of the one that the function sends. */
  readonly contentType?: string;
}

/** A function is generated for one media type. */
function generatedType(types: readonly string[]): string | undefined {
  return types.find((type) => JSON_TYPES.test(type)) ?? types[0];
}

function bodyCode({ request, args, body: declared }: Call, context: Context): BodyCode {
  const { body } = request;
  if (body.kind === 'none') return { options: [declared?.required && 'body: undefined as never'] };
  const value = args.body ?? null;
  const generated = generatedType(declared?.mediaTypes ?? []) ?? '';
  const isOwnType = generated === declared?.mediaType;
  const typed = (code: Layout, isBinary = false): Layout => [
    'body: ',
    isOwnType && (isBinary || fits(value, declared.schema, TYPING)) ? code : cast(code),
  ];
  const isSameType = generated === body.mediaType;
  const contentType = isSameType ? undefined : js.string(body.mediaType, context);
  const sendsJson = !UNCHANGED_TYPES.test(generated) && !/form-data|urlencoded/i.test(generated);
  if (
    body.kind === 'json' ? sendsJson && survivesJson(value) : isSameType && givesFields(body, value)
  ) {
    return { options: [typed(literal(value, context))], contentType };
  }
  const isFile = value instanceof Upload;
  const payload = isFile ? { value: literal(value, context) } : webPayload(request, context);
  const isWhole = isFile || (body.kind === 'text' && !isContainer(value));
  const isUntyped = Object.keys(declared?.schema.keywords ?? {}).length === 0;
  return {
    setup: payload.setup,
    options: [
      isWhole ? typed(payload.value!, isFile && isUntyped) : ['body: ', cast(payload.value!)],
      !UNCHANGED_TYPES.test(generated) && 'bodySerializer: null',
    ],
    contentType: payload.contentType ?? (body.kind === 'multipart' ? 'null' : contentType),
  };
}

/** The generator writes these settings itself, except for a schema behind a `$ref` or in 2.0. */
function querySerializer(call: Call, context: Context): Optional {
  const entries = Object.entries(call.args.query).flatMap(([name, value]) => {
    const settings = serializerSettings(value, queryStyle(call, name));
    return settings ? [[name, settings] as const] : [];
  });
  const isGenerated = entries.every(([name]) => {
    const declared = call.parameters.find(
      (each) => each.name === name && each.location === 'query',
    );
    return typeof (declared?.definition.schema as Members | undefined)?.type === 'string';
  });
  if (isGenerated) return undefined;
  return ['querySerializer: ', literal({ parameters: Object.fromEntries(entries) }, context)];
}

/** Without a `query` of the caller's, the SDK loses the key that it would put there. */
function queryOption(
  call: Call,
  keys: readonly Pair[],
  extra: readonly Pair[],
  context: Context,
): Optional {
  const more = pairProperties(extra, context);
  const object = argumentObject(call, 'query', call.args.query, more, TYPING, context);
  const isDeclared = call.parameters.some(({ location }) => location === 'query');
  if (object) return ['query: ', more.length > 0 ? cast(object) : object];
  return keys.length > 0 && (isDeclared ? 'query: {}' : 'query: {} as never');
}

function streamOfEvents(call: (head: string) => Layout, context: Context): Layout {
  const event = context.showResponse ? 'console.log(event);' : 'void event;';
  return paragraphs(
    [call('const { stream } = await '), ';'],
    js.braces('for await (const event of stream)', event),
  );
}

/** A package may export nothing but its index, which lacks the client. */
function clientModule(module: string): string | undefined {
  if (!/^[./]/.test(module)) return undefined;
  return module.replace(/(?:\/index(\.[cm]?[jt]s)?)?\/?$/, '/client.gen$1');
}

/** What the sample calls, and its import where that must rename it. */
function importFunction(
  { operation }: Call,
  module: string,
  { functions }: SdkSettings,
  context: Context,
): [string, string?] {
  const { imported, method, isStatic }: HeyFunction = functions
    ? (own(functions, `${operation.method} ${operation.path}`) ??
      refuse('The generated SDK exports no function for it.'))
    : { imported: functionName(operation) };
  const isTaken = OWN_NAMES.test(imported);
  const local = isTaken ? `${imported}Operation` : imported;
  const callee = method ? `${isStatic ? local : `new ${local}()`}.${method}` : local;
  if (isTaken)
    return [callee, `import { ${imported} as ${local} } from ${js.string(module, context)};`];
  context.use(`${module} ${imported}`);
  return [callee];
}

function render(
  request: PreparedRequest,
  context: Context,
  module: string,
  sdk: SdkSettings,
): Layout {
  const call = fetchCall(request, context);
  if (!fillsPath(call)) refusePath();
  const [name, renaming] = importFunction(call, module, sdk, context);
  const auth = heyAuth(call, context);
  const isUnsent = (pair: Pair): boolean => !auth.sent.includes(pair);
  const extra = extraQuery(call, (key, value) => styledPairs(key, value, queryStyle(call, key)));
  const body = bodyCode(call, context);
  const credentials = !auth.sendsLogin && basicCredentials(request, context);
  const { cookieHeader } = request;
  const given = headerArguments(call);
  const common = [
    credentials && 'Authorization: `Basic ${credentials}`',
    ...pairProperties(
      withoutHeaders(request.headers, Object.keys(given)).filter(isUnsent),
      context,
    ),
    cookieHeader !== undefined && js.property('Cookie', js.text(cookieHeader, context), context),
  ];
  const client = clientModule(module);
  if (client) context.use(`${client} client`);
  const settings = [js.property('baseUrl', js.text(call.server, context), context), auth.option];
  const ownType = Object.keys(given).some((key) => key.toLowerCase() === 'content-type');
  const more = [
    !ownType && body.contentType && js.property('Content-Type', body.contentType, context),
    ...(client ? [] : common),
  ];
  const headers = argumentObject(call, 'header', given, more, TYPING, context);
  const path = argumentObject(call, 'path', call.args.path, [], TYPING, context);
  const isEvents = call.responseTypes.some(
    (types) => essence(generatedType(types) ?? '') === 'text/event-stream',
  );
  const options = js.options([
    ...(client ? [] : settings),
    path && ['path: ', path],
    queryOption(
      call,
      extra.filter((pair) => !isUnsent(pair)),
      extra.filter(isUnsent),
      context,
    ),
    querySerializer(call, context),
    headers && ['headers: ', headers],
    ...body.options,
    ...(isEvents
      ? ['sseMaxRetryAttempts: 1', 'onSseError: console.error']
      : responseOptions(request, context)),
  ]);
  // A required cookie makes the options required, though they have no place for it.
  const none = call.parameters.some(({ required }) => required) ? '{}' : '';
  const invoke = (head: string): Layout => [`${head}${name}(`, options || none, ')'];
  const commonHeaders = js.options(common);
  return paragraphs(
    renaming,
    insecureSetup(context),
    statements(
      credentials,
      client && [
        'client.setConfig(',
        js.object([...settings, commonHeaders && ['headers: ', commonHeaders]]),
        ');',
      ],
    ),
    body.setup,
    isEvents ? streamOfEvents(invoke, context) : callAndResponse(request, invoke, context, true),
  );
}

export const heyApi = typescriptPreset(
  './sdk',
  { link: 'https://heyapi.dev/openapi-ts/get-started' },
  render,
);
