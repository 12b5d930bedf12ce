import { documentEntries, isWorkflow } from '../../src/api';
import { displayText } from '../../src/request/text';
import { bodyTexts } from '../../src/request/body';

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const list = (items: object) => ({ type: 'array', items });
export const object = (properties: object, required: string[] = []) => ({
  type: 'object',
  properties,
  required,
});
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
export const takes = (properties: object, required = Object.keys(properties)) => ({
  requestBody: json(object(properties, required)),
});
export const gives = (schema: object, more = {}, status = 200) => ({
  responses: { [status]: { ...json(schema), ...more } },
});
export const query = (schemas: object) => ({
  parameters: Object.entries(schemas).map(([name, schema]) => ({ name, in: 'query', schema })),
});

/** A document of `'POST /pets'` and the like. */
export function documentOf(operations: Record<string, object>, more = {}) {
  const paths = {};
  for (const [name, definition] of Object.entries(operations)) {
    const [method, path] = name.split(' ');
    const parameters = Array.from(path.matchAll(/{(\w+)}/g), ([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: text,
    }));
    paths[path] = { ...paths[path], parameters, [method.toLowerCase()]: definition };
  }
  return { openapi: '3.1.0', servers: [{ url: 'https://x.test' }], paths, ...more };
}

/** A named workflow, or an operation's, with a line for each step. `$step_key` is an earlier value. */
export function built(doc, name: string, options = {}) {
  const item = documentEntries(doc, options).items.find((each) =>
    isWorkflow(each) ? each.workflow === name : `${each.method} ${each.path}` === name,
  )!;
  const { variants, warnings } = item.requests('published');
  const { workflow } = variants[0] as { workflow? };
  const lines = workflow?.steps.map(({ request: { method, baseUrl, headers, body } }) =>
    [
      method,
      displayText(baseUrl).replace('https://x.test', ''),
      ...[...headers.map(({ value }) => value), ...bodyTexts(body)]
        .map(displayText)
        .filter((each) => each.includes('$')),
    ].join(' '),
  );
  return { workflow, lines, warnings: warnings.map(({ code, message }) => `${code}: ${message}`) };
}

const record = object({ id: text, name: text });

export const TASKS = {
  'POST /sessions': {
    operationId: 'login',
    security: [],
    ...takes({ email: text, password: text }),
    ...gives(object({ access_token: text, user: record })),
  },
  'POST /projects': {
    operationId: 'createProject',
    summary: 'Create a project',
    ...takes({ name: text }),
    ...gives(object({ data: record })),
  },
  'GET /projects/{id}': { operationId: 'getProject' },
  'POST /tasks': {
    operationId: 'createTask',
    ...takes({ project_id: text, title: text, assignee: text }),
    ...gives(record),
  },
  'GET /tasks': {
    operationId: 'listTasks',
    ...query({ cursor: text }),
    ...gives(object({ items: list(record), next_cursor: text })),
  },
  'GET /tasks/{id}': { operationId: 'getTask' },
  'POST /exports/start': { operationId: 'startExport', ...gives(object({ id: text }), {}, 202) },
  'GET /jobs/{id}': {
    operationId: 'getJob',
    ...gives(object({ state: { enum: ['running', 'succeeded', 'FAILED', 'cancelled'] } })),
  },
};

export const BEARER = {
  security: [{ bearer: [] }],
  components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
};
