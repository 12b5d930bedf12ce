import { own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import { type Optional, paragraphs, statements } from '../../../code/shapes';
import { isJsonType } from '../../../request/media-type';
import type { Pair } from '../../../request/model';
import type { PreparedRequest } from '../../../request/prepare';
import { displayText } from '../../../request/text';
import { python } from '../../python';
import * as py from '../../python/syntax';
import { findHeader } from '../../shared/pairs';
import type { Context } from '../../types';
import { type Call, presetCall, refuse, withoutHeaders } from '../call';
import type { Preset } from '../types';
import { extraQuery, fillsPath, refusePath } from '../wire';
import { keywordArguments, pairsOf } from './arguments';
import { connectionSettings, credentialsOf } from './configuration';
import type { PythonMethod, PythonSdk } from './types';
import { ValueWriter } from './values';

const METHODS = /^(?:GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH)$/;

function className({ classes }: PythonMethod, [tag = '']: readonly string[]): string {
  const wanted = `${tag}api`.replace(/[\W_]/g, '').toLowerCase();
  return classes.find((name) => name.toLowerCase() === wanted) ?? classes[0]!;
}

/** Those that neither an argument nor the SDK itself gives. */
function otherHeaders({ request }: Call, method: PythonMethod, sent: readonly Pair[]): Pair[] {
  const { headers, cookieHeader } = request;
  const taken = method.parameters.flatMap(({ place, key }) => (place === 'header' && key) || []);
  if (findHeader(request, 'accept') === method.accept) taken.push('Accept');
  const rest = withoutHeaders(headers, taken).filter((pair) => !sent.includes(pair));
  return cookieHeader === undefined ? rest : [...rest, { name: 'Cookie', value: cookieHeader }];
}

/** The SDK parses only JSON, and reads all of it first. */
function isRaw(request: PreparedRequest, { output }: Context): boolean {
  if (output === 'file' || output === 'stream') return true;
  const accept = findHeader(request, 'accept');
  return output === 'text' && (accept === undefined || !isJsonType(displayText(accept)));
}

function showRaw(context: Context): Layout {
  const { output, saveAs, checkStatus } = context;
  if (checkStatus || output === 'stream') context.use('sys');
  const message = `f${py.string('{response.status}: {response.data.decode()}', context)}`;
  return paragraphs(
    checkStatus && py.suite('if response.status >= 300', `sys.exit(${message})`),
    output === 'stream'
      ? py.suite(
          'while chunk := response.read1()',
          statements('sys.stdout.buffer.write(chunk)', 'sys.stdout.flush()'),
        )
      : saveAs
        ? `${py.path(saveAs, context)}.write_bytes(response.data)`
        : 'print(response.data.decode())',
  );
}

/** The variant of the method, and what follows its call. An error's status is an exception. */
function responseOf(request: PreparedRequest, context: Context): [suffix: string, show: Optional] {
  if (isRaw(request, context)) return ['_without_preload_content', showRaw(context)];
  if (context.output === 'status') return ['_with_http_info', 'print(response.status_code)'];
  return ['', context.output !== 'nothing' && 'print(response)'];
}

function render(
  request: PreparedRequest,
  context: Context,
  module: string,
  sdk: PythonSdk,
): Layout {
  const call = presetCall(request, context, METHODS);
  const { operation } = call;
  const method =
    own(sdk.methods, `${operation.method} ${operation.path}`) ??
    refuse('The SDK has no method for it. Generate the SDK again.');
  const { body } = request;
  if (body.kind !== 'none' && /^(?:GET|HEAD)$/.test(request.method)) {
    refuse(`The SDK sends no body with ${request.method}.`);
  }
  const keepsSlashes = !fillsPath(call);
  if (keepsSlashes && !fillsPath(call, true)) refusePath();
  const credentials = credentialsOf(call, method, sdk, context);
  const unsent = extraQuery(call, (name, value) =>
    pairsOf(
      method.parameters.find(({ place, key }) => place === 'query' && key === name),
      value,
    ),
  ).find((pair) => !credentials.sent.includes(pair));
  if (unsent) refuse(`The SDK's method has no argument for the query parameter "${unsent.name}".`);

  const headers = otherHeaders(call, method, credentials.sent);
  const isOtherType = body.kind !== 'none' && body.mediaType !== method.contentType;
  const args = [
    ...keywordArguments(call, method, new ValueWriter(sdk, module, context), context),
    isOtherType && `_content_type=${py.string(body.mediaType, context)}`,
    headers.length > 0 && ['_headers=', py.pairDict(headers, context, py.utf8)],
  ];
  // A model of the same name hides the package's own class.
  const fromPackage = (file: string, name: string): string =>
    own(sdk.models, name) ? `${module}.${file}.${name}` : `${module}.${name}`;
  const configuration = py.call(fromPackage('configuration', 'Configuration'), [
    `host=${py.text(call.server, context)}`,
    ...credentials.settings,
    ...connectionSettings(call, method, keepsSlashes, context),
  ]);
  const client = `${fromPackage('api_client', 'ApiClient')}(configuration)`;
  const [suffix, show] = responseOf(request, context);
  // These would hide the package from the lines after them.
  const api = module.split('.')[0] === 'api' ? 'service' : 'api';
  return paragraphs(
    statements(
      ['configuration = ', configuration],
      [`${api} = `, py.call(`${module}.${className(method, operation.tags)}`, [client])],
    ),
    ['response = ', py.call(`${api}.${method.name}${suffix}`, args)],
    show,
  );
}

export const openapiGeneratorPython: Preset = {
  language: python,
  packagePattern: /^[a-z_]\w*(?:\.[a-z_]\w*)*$/i,
  packageExample: 'acme',
  client: (settings) => ({
    link: 'https://openapi-generator.tech/docs/generators/python/',
    spellsJsonVariables: () => true,
    setup: () => `import ${settings.package}`,
    render: (request, context) => render(request, context, settings.package, settings.generated!),
  }),
};
