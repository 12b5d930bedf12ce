import { getEndpointRequests } from '../../src/api';
import { listOperations, operationName } from '../../src/openapi';
import { ORIGIN } from './helpers';

export const text = { type: 'string' };

export const json = (schema: object, more = {}) => ({
  content: { 'application/json': { schema, ...more } },
});

export const object = (properties: object, ...required: string[]) => ({
  type: 'object',
  required,
  properties,
});

export const takes = (schema: object, more = {}) => ({ requestBody: json(schema, more) });

export const answers = (schema: object, more = {}) => ({ responses: { 200: json(schema, more) } });

export const picks = (name: string, more = {}) => ({
  parameters: [{ name, in: 'path', required: true, schema: text, ...more }],
});

export const documentOf = (paths: object, more = {}) => ({
  openapi: '3.1.0',
  servers: [{ url: ORIGIN }],
  paths,
  ...more,
});

/** The URL and the JSON body of each operation, by its name. */
export function samplesOf(doc, options = {}) {
  return Object.fromEntries(
    listOperations(doc).map((operation) => {
      const [request] = getEndpointRequests(doc, operation.path, operation.method, options);
      const body =
        request.postData?.mimeType === 'application/json'
          ? JSON.parse(request.postData.text)
          : request.postData?.params;
      return [operationName(operation), { url: request.url.replace(ORIGIN, ''), body, request }];
    }),
  );
}
