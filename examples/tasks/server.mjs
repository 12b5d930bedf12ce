// A small task tracker that keeps its data in memory.
//   node server.mjs             serves it on http://localhost:3000
//   node server.mjs --openapi   prints its OpenAPI document, which is made from the routes below
import { randomUUID } from 'node:crypto';
import swagger from '@fastify/swagger';
import Fastify from 'fastify';

const TOKEN = 'demo-token';
// The document does not show this rule. Most real APIs have a few such rules.
const COLORS = ['red', 'green', 'blue'];

const text = { type: 'string' };
const uuid = { type: 'string', format: 'uuid' };
const done = { type: 'boolean' };
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  required,
  properties,
});
const described = (description, schema) => ({ description, ...schema });

const Project = object({ id: uuid, name: text, color: text });
const Task = object({ id: uuid, project_id: uuid, title: text, done });

const records = { project: new Map(), task: new Map() };

function refuse(statusCode, message) {
  throw Object.assign(new Error(message), { statusCode });
}

function find(kind, id) {
  return records[kind].get(id) ?? refuse(404, `There is no such ${kind}`);
}

function create(kind, fields, reply) {
  const record = { ...fields, id: randomUUID() };
  records[kind].set(record.id, record);
  return reply.code(201).send(record);
}

const tasksOf = (project) =>
  [...records.task.values()].filter((task) => task.project_id === project.id);

const app = Fastify();
await app.register(swagger, {
  openapi: {
    info: { title: 'Tasks', version: '1.0.0' },
    servers: [{ url: 'http://localhost:3000' }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    security: [{ token: [] }],
  },
});

app.addHook('onRequest', async ({ headers }) => {
  if (headers.authorization !== `Bearer ${TOKEN}`) refuse(401, 'The token is missing or wrong');
});

app.post('/projects', {
  schema: {
    operationId: 'createProject',
    summary: 'Create a project',
    body: object({ name: text, color: text }),
    response: { 201: described('The new project', Project) },
  },
  async handler({ body }, reply) {
    if (!COLORS.includes(body.color)) refuse(400, `color must be one of: ${COLORS.join(', ')}`);
    return create('project', body, reply);
  },
});

app.get('/projects/:project_id', {
  schema: {
    operationId: 'getProject',
    summary: 'Get a project',
    params: object({ project_id: uuid }),
    response: { 200: described('The project', Project) },
  },
  handler: async ({ params }) => find('project', params.project_id),
});

app.delete('/projects/:project_id', {
  schema: {
    operationId: 'deleteProject',
    summary: 'Delete a project and its tasks',
    params: object({ project_id: uuid }),
    response: { 204: described('It is deleted', { type: 'null' }) },
  },
  async handler({ params }, reply) {
    for (const { id } of tasksOf(find('project', params.project_id))) records.task.delete(id);
    records.project.delete(params.project_id);
    return reply.code(204).send();
  },
});

app.post('/projects/:project_id/tasks', {
  schema: {
    operationId: 'createTask',
    summary: 'Add a task',
    params: object({ project_id: uuid }),
    body: object({ title: text }),
    response: { 201: described('The new task', Task) },
  },
  async handler({ params, body }, reply) {
    const project = find('project', params.project_id);
    return create('task', { project_id: project.id, title: body.title, done: false }, reply);
  },
});

app.get('/projects/:project_id/tasks', {
  schema: {
    operationId: 'listTasks',
    summary: 'List the tasks',
    params: object({ project_id: uuid }),
    querystring: object({ cursor: text, limit: { type: 'integer', minimum: 1, default: 20 } }, []),
    response: {
      200: described(
        'A page of tasks',
        object({ items: { type: 'array', items: Task }, next_cursor: { ...text, nullable: true } }),
      ),
    },
  },
  async handler({ params, query: { cursor, limit } }) {
    const tasks = tasksOf(find('project', params.project_id));
    const rest = tasks.slice(tasks.findIndex(({ id }) => id === cursor) + 1);
    return { items: rest.slice(0, limit), next_cursor: rest[limit] ? rest[limit - 1].id : null };
  },
});

app.patch('/tasks/:task_id', {
  schema: {
    operationId: 'updateTask',
    summary: 'Change a task',
    params: object({ task_id: uuid }),
    body: { ...object({ title: text, done }, []), additionalProperties: false },
    response: { 200: described('The changed task', Task) },
  },
  handler: async ({ params, body }) => Object.assign(find('task', params.task_id), body),
});

if (process.argv.includes('--openapi')) {
  await app.ready();
  process.stdout.write(app.swagger({ yaml: true }));
} else {
  await app.listen({ port: 3000 });
  console.log('Listening on http://localhost:3000');
}
