// A step of a workflow, sent by java.net.http.
import { statements } from '../../code/shapes';
import type { ProgramClient, ProgramContext } from '../program/types';
import { escapesJson } from '../shared/variables';
import { buildRequest } from './nethttp-request';
import { allowRestrictedHeaders } from './shared';
import * as java from './syntax';

export function nethttpProgram(context: ProgramContext): ProgramClient {
  const { requests } = context;
  // The variable has one type, so with a download every response is read as bytes.
  const asBytes = requests.some(({ response }) => response.kind === 'file');
  const response = (): string => context.get('response');
  return {
    setup: () =>
      statements(
        allowRestrictedHeaders({
          ...requests[0]!,
          headers: requests.flatMap(({ headers }) => headers),
        }),
        'HttpClient client = HttpClient.newHttpClient();',
      ),
    send(request) {
      if (escapesJson(request)) context.define('escapeJson', java.jsonEscaper(context));
      const type = `${java.type('java.net.http.HttpResponse', context)}<${asBytes ? 'byte[]' : 'String'}>`;
      const handler = `BodyHandlers.of${asBytes ? 'ByteArray' : 'String'}()`;
      return statements(
        ...buildRequest(request, (own, name, value) => context.set(name, own, value), context),
        context.set('response', type, `client.send(request, ${handler})`),
      );
    },
    status: () => `${response()}.statusCode()`,
    text: () =>
      asBytes
        ? `new String(${response()}.body(), ${java.charset(context)})`
        : `${response()}.body()`,
    header: (name) => `String.join(", ", ${response()}.headers().allValues(${java.string(name)}))`,
    save: (name) =>
      `${java.type('java.nio.file.Files', context)}.write(${java.path(name, context)}, ${response()}.body());`,
  };
}
