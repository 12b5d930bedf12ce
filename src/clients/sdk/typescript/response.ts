// Both SDKs give `{ data, error, response }`, and throw for no status.
import type { Layout } from '../../../code/layout';
import { type Optional, paragraphs, statements } from '../../../code/shapes';
import type { PreparedRequest } from '../../../request/prepare';
import { saveFile } from '../../javascript/files';
import * as js from '../../javascript/syntax';
import type { Context } from '../../types';

/** Left to itself, `fetch` would pass a key header on to the other host. */
function stopsAtRedirect({ followRedirects, hasCustomCredentials }: PreparedRequest): boolean {
  return followRedirects === true && hasCustomCredentials;
}

function readsResponse(request: PreparedRequest, { output }: Context): boolean {
  return output === 'file' || output === 'stream' || stopsAtRedirect(request);
}

/** The call's options that the response needs. `parseAs` is what the SDK needs otherwise. */
export function responseOptions(
  request: PreparedRequest,
  context: Context,
  parseAs?: string,
): Optional[] {
  const kind = readsResponse(request, context) ? 'stream' : parseAs;
  return [
    kind && `parseAs: ${js.string(kind, context)}`,
    stopsAtRedirect(request) && `redirect: ${js.string('manual', context)}`,
  ];
}

function show(isRaw: boolean, isChecked: boolean, response: string, context: Context): Optional {
  const { output, saveAs } = context;
  if (output === 'nothing') return undefined;
  if (saveAs) return saveFile(saveAs, 'Buffer.from(await response.arrayBuffer())', context);
  if (output === 'stream') {
    return js.braces('for await (const chunk of response.body!)', 'process.stdout.write(chunk);');
  }
  if (isRaw) return 'console.log(await response.text());';
  const success = output === 'status' ? `${isChecked ? 'response' : response}.status` : 'data';
  return `console.log(${isChecked ? success : `error ?? ${success}`});`;
}

export function insecureSetup(context: Context): Optional {
  return (
    context.insecure && `process.env.NODE_TLS_REJECT_UNAUTHORIZED = ${js.string('0', context)};`
  );
}

/** `call` gives the call for what stands before it. `mayLackResponse` when no response is no error. */
export function callAndResponse(
  request: PreparedRequest,
  call: (head: string) => Layout,
  context: Context,
  mayLackResponse = false,
): Layout {
  const { output } = context;
  const isManual = stopsAtRedirect(request);
  const isRaw = readsResponse(request, context);
  const isChecked = context.checkStatus || isRaw;
  const names = [
    !isRaw && output !== 'status' && output !== 'nothing' && 'data',
    (isChecked || output !== 'nothing') && 'error',
    (isChecked || output === 'status') && 'response',
  ].filter(Boolean);
  const binding =
    names.length > 0 ? `${isManual ? 'let' : 'const'} { ${names.join(', ')} } = ` : '';
  const response = mayLackResponse ? 'response?' : 'response';
  return paragraphs(
    [call(`${binding}await `), ';'],
    isManual &&
      statements(
        `const location = ${response}.headers.get(${js.string('Location', context)});`,
        js.braces('if (location)', `response = await fetch(new URL(location, ${response}.url));`),
      ),
    isChecked &&
      js.braces(
        `if (!${response}.ok)`,
        statements(`console.error(${response}.status, error);`, 'process.exit(1);'),
      ),
    show(isRaw, isChecked, response, context),
  );
}
