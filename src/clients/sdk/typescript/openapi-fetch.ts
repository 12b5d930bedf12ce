import type { Layout } from '../../../code/layout';
import { type Optional, paragraphs, statements } from '../../../code/shapes';
import { JSON_TYPE } from '../../../request/media-type';
import type { Pair } from '../../../request/model';
import { isMembers, isValueList, type Members, type Value } from '../../../request/operation';
import type { PreparedRequest } from '../../../request/prepare';
import { basicCredentials, webPayload } from '../../javascript/payload';
import * as js from '../../javascript/syntax';
import { someValue } from '../../literals/writer';
import type { Context } from '../../types';
import { type Call, refuse, withoutHeaders } from '../call';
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
import { givesFields, isPlainForm, survivesJson } from './body';
import { fits, type Typing } from './fits';
import { typescriptPreset } from './preset';

const TYPING: Typing = { wantsServerProperties: true, closesBareObjects: true, takesFiles: false };

interface BodyCode {
  readonly setup?: Layout;
  readonly options: readonly Optional[];
  readonly contentType?: string;
}

/** A cast to the schema's own type keeps the other checks, where it is possible. */
function typedBody({ body }: Call, value: Value, types: string, context: Context): Layout {
  const code = literal(value, context);
  if (!body) return cast(code);
  const { schema } = body;
  if (fits(value, schema, TYPING)) return code;
  const lacksOnly =
    fits(value, schema, { ...TYPING, wantsServerProperties: false, wantsDeclared: true }) &&
    !someValue(value, (part) => isValueList(part) && part.length === 0);
  if (schema.name === undefined || !lacksOnly) return cast(code);
  context.use(`${types} :components`);
  return [
    code,
    ` as components[${js.string('schemas', context)}][${js.string(schema.name, context)}]`,
  ];
}

function bodyCode(call: Call, types: string, context: Context): BodyCode {
  const { request, args } = call;
  const { body } = request;
  if (body.kind === 'none') return { options: [call.body?.required && 'body: undefined as never'] };
  const value = args.body ?? null;
  const contentType = request.contentType && js.string(request.contentType, context);
  // `URLSearchParams` makes one text of a list.
  const isFlat = isMembers(value) && !Object.values(value).some(isContainer);
  if (
    body.kind === 'json'
      ? survivesJson(value)
      : isPlainForm(body) && isFlat && givesFields(body, value)
  ) {
    return {
      options: [['body: ', typedBody(call, value, types, context)]],
      contentType: body.mediaType === JSON_TYPE ? undefined : contentType,
    };
  }
  const payload = webPayload(request, context);
  const isTyped =
    body.kind === 'text' &&
    !isContainer(value) &&
    call.body &&
    fits(value, call.body.schema, TYPING);
  return {
    setup: payload.setup,
    options: [
      ['body: ', isTyped ? payload.value! : cast(payload.value!)],
      payload.value !== 'form' && 'bodySerializer: (body) => body',
    ],
    contentType: payload.contentType ?? contentType,
  };
}

/** It has one setting for all lists, and one for all objects. */
function querySettings(call: Call): Members {
  const settings: Record<string, Value> = {};
  const entries = Object.entries(call.args.query);
  for (const [kind, isKind] of [
    ['array', isValueList],
    ['object', isMembers],
  ] as const) {
    const wanted = entries
      .filter(([, value]) => isKind(value) && (!isValueList(value) || value.length > 1))
      .map(([name, value]) => serializerSettings(value, queryStyle(call, name))?.[kind]);
    if (new Set(wanted.map((each) => JSON.stringify(each))).size > 1) {
      refuse(`openapi-fetch writes each ${kind} of a query in one style, and these differ.`);
    }
    if (wanted[0]) settings[kind] = wanted[0];
  }
  return settings;
}

/** The types know of no key in the query, so the serializer adds it. */
function querySerializer(call: Call, extra: readonly Pair[], context: Context): Optional {
  const settings = querySettings(call);
  const given = Object.keys(settings).length > 0 && literal(settings, context);
  if (extra.length === 0) return given;
  if (Object.keys(call.args.query).length === 0) {
    return ['() => ', js.searchParams(extra, context), '.toString()'];
  }
  context.use('openapi-fetch createQuerySerializer');
  const query = js.object(['...query', ...pairProperties(extra, context)]);
  return ['(query) => createQuerySerializer(', given || '', ')(', query, ')'];
}

function pathSerializer(call: Call, context: Context): Optional {
  if (fillsPath(call)) return undefined;
  if (!fillsPath(call, true) || JSON.stringify(call.args.path).includes('%2F')) refusePath();
  context.use('openapi-fetch defaultPathSerializer');
  const slash = ['%2F', '/'].map((each) => js.string(each, context)).join(', ');
  return `pathSerializer: (...args) => defaultPathSerializer(...args).replaceAll(${slash})`;
}

function render(request: PreparedRequest, context: Context, types: string): Layout {
  const call = fetchCall(request, context);
  const { args, operation } = call;
  context.use('openapi-fetch =createClient');
  context.use(`${types} :paths`);
  const extra = extraQuery(call, (name, value) => styledPairs(name, value, queryStyle(call, name)));
  const body = bodyCode(call, types, context);
  const credentials = basicCredentials(request, context);
  const { cookieHeader } = request;
  const headers = js.options([
    credentials && 'Authorization: `Basic ${credentials}`',
    ...pairProperties(withoutHeaders(request.headers, Object.keys(args.header)), context),
    // It has types for cookies, but sends none.
    cookieHeader !== undefined && js.property('Cookie', js.text(cookieHeader, context), context),
  ]);
  const settings = js.object([
    js.property('baseUrl', js.text(call.server, context), context),
    headers && ['headers: ', headers],
  ]);
  const params = js.options(
    (['path', 'query', 'header', 'cookie'] as const).map((location) => {
      const given = location === 'header' ? headerArguments(call) : args[location];
      const object = argumentObject(call, location, given, [], TYPING, context);
      return object && [`${location}: `, object];
    }),
  );
  const serializer = querySerializer(call, extra, context);
  const options = js.options([
    params && ['params: ', params],
    serializer && ['querySerializer: ', serializer],
    pathSerializer(call, context),
    body.contentType && [
      'headers: ',
      js.object([js.property('Content-Type', body.contentType, context)]),
    ],
    ...body.options,
    ...responseOptions(request, context, request.response.kind === 'text' ? 'text' : undefined),
  ]);
  const path = js.string(operation.path, context);
  return paragraphs(
    insecureSetup(context),
    statements(credentials, js.constant('client', ['createClient<paths>(', settings, ')'])),
    body.setup,
    callAndResponse(
      request,
      (head) => js.callWith(`${head}client.${request.method}`, [path], options, context),
      context,
    ),
  );
}

export const openapiFetch = typescriptPreset(
  './types',
  { link: 'https://openapi-ts.dev/openapi-fetch/', install: 'npm install openapi-fetch' },
  render,
);
