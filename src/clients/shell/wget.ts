import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, displayText, type Text, textParts } from '../../request/text';
import { encodeForm } from '../../request/url';
import { DOT_SEGMENTS } from '../shared/limits';
import { headersToSend } from '../shared/pairs';
import type { Client, Context } from '../types';
import { inTwoCalls, type Payload, rawMultipart } from './shared';
import { command, isQuotable, jsonWord, word, writeChunks } from './syntax';

const FROM_TEMPORARY_FILE = ['--body-file "$body"'];
// Wget encodes the other characters of a URL by itself.
const ENCODE = `sed 's/%/%25/g; s/&/%26/g; s/+/%2B/g; s/#/%23/g'`;

function option(name: string, value: Text, context: Context): Layout {
  return [name, ' ', word(value, context)];
}

function payload({ body }: PreparedRequest, context: Context): Payload {
  switch (body.kind) {
    case 'none':
      return {};
    case 'json':
      return { args: [['--body-data ', jsonWord(body.value, context, '--body-data '.length)]] };
    case 'form':
      return {
        args: [option('--body-data', encodeForm(body.fields), context)],
        implied: FORM_TYPE,
      };
    case 'multipart':
      return rawMultipart(body, FROM_TEMPORARY_FILE);
    case 'text':
      return isQuotable(displayText(body.text), context)
        ? { args: [option('--body-data', body.text, context)] }
        : { args: FROM_TEMPORARY_FILE, input: [body.text] };
    case 'file':
      return { args: [option('--body-file', body.path, context)] };
  }
}

/** The URL, and the statements that encode each secret in it into a variable. */
function address({ url }: PreparedRequest): [Text, string[]] {
  if (typeof url === 'string') return [url, []];
  const encodings: string[] = [];
  const parts = textParts(url).map((part) => {
    if (typeof part === 'string') return part;
    const variable = `encoded_${part.env.toLowerCase()}`;
    encodings.push(`${variable}=$(printf %s "$${part.env}" | ${ENCODE})`);
    return { env: variable };
  });
  return [parts, encodings];
}

function connectionArguments(request: PreparedRequest, context: Context): Optional[] {
  const { auth, clientCertificate: files } = request;
  return [
    auth && option('--user', auth.username, context),
    auth && option('--password', auth.password, context),
    auth?.scheme === 'basic' && '--auth-no-challenge',
    files && option('--certificate', files.certificatePath, context),
    files && option('--private-key', files.keyPath, context),
    context.insecure && '--no-check-certificate',
  ];
}

function render(request: PreparedRequest, context: Context): Layout {
  const { method, body, saveAs } = request;
  const data = payload(request, context);
  const headers = headersToSend(request, {
    ownContentType: data.implied,
    contentType: data.contentType,
  });
  const [url, encodings] = address(request);
  const call = (...last: Optional[]): Layout =>
    command(option('wget', url, context), [
      (method !== 'GET' || body.kind !== 'none') && option('--method', method, context),
      ...headers.map(({ name, value }) =>
        option('--header', concatText(`${name}: `, value), context),
      ),
      ...connectionArguments(request, context),
      ...(data.args ?? []),
      !context.clientOptions.verbose && '--quiet',
      method === 'HEAD' ? '--server-response' : !saveAs && '--content-on-error',
      ...last,
    ]);
  const send =
    request.followRedirects && request.hasCredentials
      ? inTwoCalls(
          request,
          context,
          (file) =>
            call(
              '--max-redirect 0',
              '--server-response',
              ['--output-document ', file],
              `2>&1 | sed -n 's/^  [Ll]ocation: //p'`,
            ),
          (file) =>
            command('echo "$location" | wget --input-file -', [
              option('--base', request.baseUrl, context),
              '--quiet',
              ['--output-document ', file],
            ]),
        )
      : call(method === 'HEAD' ? '2>&1' : option('--output-document', saveAs ?? '-', context));
  return statements(
    ...encodings,
    data.input && 'body=$(mktemp)',
    data.input && [writeChunks(data.input, context), ' > "$body"'],
    send,
  );
}

export const wget: Client = {
  id: 'wget',
  label: 'Wget',
  link: 'https://www.gnu.org/software/wget/manual/',
  features: ['digest', 'clientCertificate', 'insecure'],
  limits: [DOT_SEGMENTS],
  options: ['verbose'],
  render,
};
