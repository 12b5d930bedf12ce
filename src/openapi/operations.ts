import { SpecsnipError, type Warn } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { assertDocument } from './document';
import { childPointer } from '../base/pointer';
import {
  asFields,
  asText,
  asTexts,
  type Fields,
  isFields,
  isTrue,
  type Located,
  NO_FIELDS,
  own,
} from '../base/read';
import { hiddenTags, isHiddenOperation } from './hidden/marks';
import { Resolver } from './resolver';
import type { Document, Operation } from './types';

const METHOD_KEY = /^(?:get|put|post|delete|options|head|patch|trace|query|connect)$/i;

interface Slot {
  readonly method: string;
  readonly value: unknown;
  readonly pointer: string;
}

function slotsOf({ node: item, pointer }: Located): Slot[] {
  const slots: Slot[] = [];
  for (const key of Object.keys(item)) {
    if (METHOD_KEY.test(key)) {
      slots.push({ method: key.toUpperCase(), value: item[key], pointer: `${pointer}/${key}` });
    } else if (key === 'additionalOperations') {
      for (const [method, value] of Object.entries(asFields(item[key]))) {
        slots.push({ method, value, pointer: childPointer(`${pointer}/${key}`, method) });
      }
    }
  }
  return slots;
}

export function operationsAt(
  doc: Document,
  path: string,
  warn?: Warn,
  hidden: ReadonlySet<string> = hiddenTags(doc),
  section = 'paths',
): Operation[] {
  const resolver = new Resolver(doc, warn);
  const written = own(asFields(doc[section]), path);
  const at = childPointer(`/${section}`, path);
  if (written != null && !isFields(written)) {
    warn?.({ code: 'operation-failed', message: `${path} is not a path item.`, pointer: at });
  }
  const links = resolver.chain(written, at);
  const pathItem = links.reduceRight<Fields>(
    (far, { node }) => (far === NO_FIELDS ? node : { ...far, ...node }),
    NO_FIELDS,
  );
  const pathPointer = (links.find(({ node }) => node.parameters) ?? links.at(-1))?.pointer ?? at;
  const operations: Operation[] = [];
  for (const slot of links.length === 1 ? slotsOf(links[0]!) : links.flatMap(slotsOf)) {
    const { method } = slot;
    if (operations.some((earlier) => earlier.method === method)) continue;
    // A bare `get:` in YAML is an operation about which nothing is said.
    const found = resolver.follow(slot.value ?? {}, slot.pointer);
    if (!found) {
      const message = `${method} ${path} is not an operation object.`;
      warn?.({ code: 'operation-failed', message, pointer: slot.pointer });
      continue;
    }
    const definition = found.node;
    operations.push({
      path,
      method,
      pointer: found.pointer,
      pathPointer,
      operationId: asText(definition.operationId),
      summary: asText(definition.summary),
      description: asText(definition.description),
      tags: asTexts(definition.tags),
      deprecated: isTrue(definition.deprecated),
      internal: isHiddenOperation(doc, pathItem, definition, hidden),
      definition,
      pathItem,
    });
  }
  return operations;
}

function pathKeys(doc: Document): string[] {
  return Object.keys(asFields(doc.paths)).filter((path) => !path.startsWith('x-'));
}

/** Every operation under `paths`, in the document's order. */
export function listOperations(doc: Document, warn?: Warn): Operation[] {
  assertDocument(doc);
  const hidden = hiddenTags(doc);
  return pathKeys(doc).flatMap((path) => operationsAt(doc, path, warn, hidden));
}

/** Before 3.1, Redoc and others read them from an extension. */
export function listWebhooks(doc: Document, warn?: Warn): Operation[] {
  const section = doc.webhooks === undefined ? 'x-webhooks' : 'webhooks';
  const hidden = hiddenTags(doc);
  return Object.keys(asFields(doc[section]))
    .flatMap((name) => operationsAt(doc, name, warn, hidden, section))
    .map((operation) => ({ ...operation, role: 'webhook' }));
}

/** Reads only the one path item, unless it has to suggest another. */
export function findOperation(doc: Document, path: string, method: string): Operation {
  assertDocument(doc);
  const wanted = String(method).toUpperCase();
  if (typeof path !== 'string' || own(asFields(doc.paths), path) === undefined) {
    const isWanted = (each: Operation): boolean => each.path === path && each.method === wanted;
    const webhook = listWebhooks(doc).find(isWanted);
    if (webhook) return webhook;
    const hint = didYouMean(String(path), pathKeys(doc));
    throw new SpecsnipError('unknown-path', `The document has no path ${path}.${hint}`);
  }
  let defect = '';
  const operations = operationsAt(doc, path, ({ message }) => (defect ||= ` ${message}`));
  const found = operations.find((operation) => operation.method.toUpperCase() === wanted);
  if (found) return found;
  const methods = operations.map((operation) => operation.method).join(', ');
  const message = `${path} has no ${wanted} operation.${methods && ` It has ${methods}.`}${defect}`;
  throw new SpecsnipError('unknown-method', message, childPointer('/paths', path));
}

/** `GET /pets/{id}`: how messages and the `operations` option name an operation. */
export function operationName({ method, path }: Pick<Operation, 'method' | 'path'>): string {
  return `${method} ${path}`;
}

/** The key of a successful response. */
export const SUCCESS_STATUS = /^2(?:\d\d|xx)$/i;
