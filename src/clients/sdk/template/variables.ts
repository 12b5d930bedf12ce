import type { Members, OperationCall, Value } from '../../../request/operation';
import { textValue } from '../../../request/operation';
import type { Text } from '../../../request/text';
import { findHeader } from '../../shared/pairs';
import { bearerToken, type Call } from '../call';
import { wordsOf } from './cases';

const ACTIONS: Readonly<Record<string, string>> = {
  POST: 'create',
  PUT: 'update',
  PATCH: 'update',
};

function singular(word: string): string {
  return word.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, '');
}

function resourceOf({ tags, path }: OperationCall): string {
  const segments = path.split('/').filter((segment) => /^[^{]+$/.test(segment));
  return tags[0] ?? segments.find((segment) => !/^(?:api|v\d.*)$/i.test(segment)) ?? '';
}

/** `createPet` under `Pets` is `create`, and `uploadPhoto` is `upload_photo`. */
function actionOf(operation: OperationCall): string {
  const { operationId = '', method, path } = operation;
  const resource = wordsOf(resourceOf(operation)).map(singular);
  // FastAPI ends each id in the path and the method: `read_item_items__id__get`.
  const ending = `${path.replace(/\W/g, '_')}_${method.toLowerCase()}`;
  const id = operationId.endsWith(ending) ? operationId.slice(0, -ending.length) : operationId;
  const words = wordsOf(id).filter((word) => !resource.includes(singular(word)));
  if (words.length > 0) return words.join('_');
  return method === 'GET' && !path.endsWith('}')
    ? 'list'
    : (ACTIONS[method] ?? method.toLowerCase());
}

/** The token without its `Bearer`, or else the first key. */
function credentialOf({ request }: Call): Text | undefined {
  const { headers, query, cookies } = request;
  const key = [...headers, ...query, ...cookies].find(({ credential }) => credential);
  return bearerToken(request) ?? key?.value ?? findHeader(request, 'authorization');
}

/** What a template prints as names. */
export function templateNames({ operation, body }: Call): Members {
  const { operationId = null, method, path, tags } = operation;
  return {
    operationId,
    method,
    path,
    tags,
    resource: resourceOf(operation),
    action: actionOf(operation),
    bodySchema: body?.schema.name ?? null,
  };
}

/** What a template prints as literals. */
export function templateValues(call: Call): Members {
  const { args, request, server } = call;
  const optional = (text: Text | undefined): Value => (text === undefined ? null : textValue(text));
  return {
    arguments: { ...args, body: args.body ?? null },
    server: textValue(server),
    credential: optional(credentialOf(call)),
    username: optional(request.auth?.username),
    password: optional(request.auth?.password),
    mediaType: request.body.kind === 'none' ? null : request.body.mediaType,
  };
}
