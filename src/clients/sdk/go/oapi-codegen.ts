import type { Layout } from '../../../code/layout';
import { block, type Optional, paragraphs, statements } from '../../../code/shapes';
import type { PreparedRequest } from '../../../request/prepare';
import { go as language } from '../../go';
import { goBody } from '../../go/body';
import { customClient, setHeader } from '../../go/request';
import { showResponse } from '../../go/response';
import * as go from '../../go/syntax';
import { escapesJson } from '../../shared/variables';
import { groupByName } from '../../shared/pairs';
import type { Context } from '../../types';
import { type Call, presetCall, refuse } from '../call';
import type { Preset } from '../types';
import { fillsPath, refusePath } from '../wire';
import { methodName } from './names';
import { type Params, paramsOf } from './params';
import { parameterValue } from './values';

const SDK = 'sdk';
const METHODS = /^(?:GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE)$/;
const POINTER_HELPER = 'func ptr[T any](value T) *T { return &value }';

/** `context.use` also takes `path name`. Modules stand apart from the standard library. */
function imports(used: readonly string[]): Layout {
  const section = (isModule: boolean): Layout =>
    statements(
      ...used.map((entry) => {
        const [path = '', name] = entry.split(' ');
        const alias = name === undefined || path.endsWith(`/${name}`) ? '' : `${name} `;
        return (name !== undefined || path.includes('.')) === isModule && `${alias}"${path}"`;
      }),
    );
  return block('import (', paragraphs(section(false), section(true)), ')');
}

function pathArguments(call: Call, method: string, context: Context): Layout[] {
  if (!fillsPath(call)) refusePath();
  return Object.entries(call.args.path).map(([name, value]) => {
    const parameter = call.parameters.find(
      (each) => each.location === 'path' && each.name === name,
    );
    const typed = parameter && parameterValue(value, parameter, method, SDK, context);
    return (
      typed?.code ?? refuse(`The SDK's type for the parameter "${name}" cannot hold its value.`)
    );
  });
}

function editQuery({ query, replaced }: Params, context: Context): Optional {
  if (query.length + replaced.length === 0) return undefined;
  const edits = groupByName(query).flatMap(([name, values]) =>
    values.map((value, index) =>
      go.call(index === 0 ? 'query.Set' : 'query.Add', [go.string(name), go.text(value, context)]),
    ),
  );
  const removed = replaced.filter((name) => !query.some((pair) => pair.name === name));
  return statements(
    'query := req.URL.Query()',
    ...removed.map((name) => `query.Del(${go.string(name)})`),
    ...edits,
    'req.URL.RawQuery = query.Encode()',
  );
}

/** The SDK knows of no credentials, and leaves them to a request editor. */
function requestEditor({ request, body }: Call, params: Params, context: Context): Optional {
  const { auth, cookieHeader } = request;
  const cookie = cookieHeader === undefined ? [] : [{ name: 'Cookie', value: cookieHeader }];
  const edits = statements(
    auth &&
      go.call(
        'req.SetBasicAuth',
        [auth.username, auth.password].map((each) => go.text(each, context)),
      ),
    ...[...params.headers, ...cookie].map((header) => setHeader(header, context)),
    body && request.body.kind === 'none' && 'req.Header.Del("Content-Type")',
    editQuery(params, context),
  );
  if (!edits) return undefined;
  context.use('net/http');
  return go.braces(
    'prepare := func(_ context.Context, req *http.Request) error',
    edits,
    'return nil',
  );
}

function showParsed(context: Context): Layout {
  const { output, saveAs, checkStatus } = context;
  if (output !== 'nothing') context.use(saveAs ? 'os' : 'fmt');
  if (checkStatus) context.use('log');
  const shown = saveAs
    ? go.attempt(`os.WriteFile(${go.string(saveAs)}, res.Body, 0o644)`, context)
    : `fmt.Println(${output === 'status' ? 'res.Status(), ' : ''}string(res.Body))`;
  return paragraphs(
    checkStatus &&
      go.braces('if res.StatusCode() >= 300', 'log.Fatalf("%s: %s", res.Status(), res.Body)'),
    output !== 'nothing' ? shown : !checkStatus && '_ = res',
  );
}

function render(request: PreparedRequest, context: Context, module: string): Layout {
  const call = presetCall(request, context, METHODS);
  context.use('context');
  context.use(`${module} ${SDK}`);
  const method = methodName(call.operation);
  const path = pathArguments(call, method, context);
  const params = paramsOf(call, method, SDK, context);
  // The typed bodies would add a null for each nullable property.
  const body = call.body && goBody(request.body, context);
  const editor = requestEditor(call, params, context);
  const httpClient = customClient(request, context, 'httpClient', 'via[0]');
  if (httpClient) context.use('net/http');
  // The other methods read the whole response, and parse it at once.
  const isParsed = context.output !== 'stream' && !request.compressed;
  const create = go.call(`${SDK}.NewClient${isParsed ? 'WithResponses' : ''}`, [
    go.text(call.server, context),
    ...(editor ? [`${SDK}.WithRequestEditorFn(prepare)`] : []),
    ...(httpClient ? [`${SDK}.WithHTTPClient(httpClient)`] : []),
  ]);
  const send = go.call(
    `client.${method}${body ? 'WithBody' : ''}${isParsed ? 'WithResponse' : ''}`,
    [
      'context.Background()',
      ...path,
      ...(params.argument ? [params.argument] : []),
      ...(body ? [body.contentType ?? go.string(request.contentType ?? ''), body.reader] : []),
    ],
  );
  const main = paragraphs(
    editor,
    httpClient,
    go.checked('client', create, context),
    params.setup,
    request.body.kind !== 'json' && escapesJson(request) && go.declareJsonEscaper(context),
    body?.setup,
    statements(go.checked('res', send, context), !isParsed && 'defer res.Body.Close()'),
    isParsed ? showParsed(context) : showResponse(request, context),
  );
  return paragraphs(block('func main() {', main, '}'), params.usesPointers && POINTER_HELPER);
}

export const oapiCodegen: Preset = {
  language: { ...language, imports },
  packagePattern: /^\w[\w.~/-]*$/,
  packageExample: 'example.com/acme/sdk',
  client: (settings) => ({
    link: 'https://github.com/oapi-codegen/oapi-codegen',
    spellsJsonVariables: go.carriesJson,
    render: (request, context) => render(request, context, settings.package),
  }),
};
