// What makes a sample fail although its status is good.
import { asFields } from '../../base/read';
import { essence } from '../../request/media-type';
import type { Until } from '../../workflow/model';
import type { Step } from '../plan/types';
import { bodyJson, bodyText, headerOf, isRedirect, isSuccess } from './response';
import { documentedResponse } from './documented';
import type { HttpResponse, Transport } from './types';
import { sendUntil } from './until.node';

const HTML_START = /^\s*<(?:!doctype\s+html|html|head|body)\b/i;
const DOWNLOAD = /download|archive|tarball|zipball/i;

function pageFault(step: Step, response: HttpResponse): string | undefined {
  const type = essence(headerOf(response, 'content-type') ?? '');
  const start = bodyText({ ...response, body: response.body.subarray(0, 4096) });
  const isPage = HTML_START.test(start) || (type === 'text/html' && /^\s*</.test(start));
  if (!isPage || bodyJson(response) !== undefined) return undefined;
  // The page may come with a 200 where the document has a 201.
  const documented = [response.status!, 200, 201, 202]
    .map((status) => documentedResponse(step.scope, status))
    .find(Boolean);
  if (!documented?.json) return undefined;
  const { json, mediaTypes } = documented;
  const schema = step.scope.resolver.follow(json.node.schema, `${json.pointer}/schema`)?.node;
  const isData = schema?.properties !== undefined || /object|array/.test(String(schema?.type));
  // In 2.0 the media types are mostly those of the whole document, so only the schema tells.
  const isSwagger = documented.node.content === undefined;
  const isJsonOnly = !isSwagger && !mediaTypes.some((each) => /html|\*$/.test(each));
  const offersPage = !isSwagger && mediaTypes.some((each) => each.includes('html'));
  if (offersPage || !(isData || isJsonOnly)) return undefined;
  const title = /<title[^>]*>([^<]+)/i.exec(start)?.[1]?.trim();
  return `The response is an HTML page${title ? ` ("${title}")` : ''}, where the document has JSON.`;
}

/** Where a success is documented, a redirect mostly leads to a sign-in page. */
function redirectFault(step: Step, response: HttpResponse): string | undefined {
  const { operation, requests } = step;
  const location = headerOf(response, 'location');
  const hasSuccess = Object.keys(asFields(operation.definition.responses)).some((key) =>
    key.startsWith('2'),
  );
  const redirect = documentedResponse(step.scope, response.status!);
  if (!location || !hasSuccess || !redirect) return undefined;
  const isDownload =
    requests?.variants[0]?.request.response?.kind === 'file' ||
    DOWNLOAD.test(`${operation.path} ${operation.operationId} ${redirect.node.description}`);
  return isDownload ? undefined : `It redirects to ${location}, where the document has a success.`;
}

export function checkResponse(step: Step, response: HttpResponse): HttpResponse {
  if (response.fault || step.expected) return response;
  const fault =
    (isSuccess(response) && pageFault(step, response)) ||
    (isRedirect(response) && redirectFault(step, response));
  return fault ? { ...response, fault } : response;
}

/** The transport for samples: it checks each response, and waits where the config says `until`. */
export function checkedTransport(
  transport: Transport,
  untilOf: (step: Step) => Until | undefined,
): Transport {
  return {
    refusal: transport.refusal,
    send(step, edits, signal) {
      const once = async (): Promise<HttpResponse> =>
        checkResponse(step, await transport.send(step, edits, signal));
      const until = untilOf(step);
      return until ? sendUntil(until, once, signal) : once();
    },
  };
}
