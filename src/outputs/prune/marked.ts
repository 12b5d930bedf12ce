// What is marked as internal, other than an operation, a parameter or a property.
import type { Warn } from '../../base/diagnostics';
import { childPointer } from '../../base/pointer';
import { asFields, asList, asText, isFields, type Located } from '../../base/read';
import { securitySchemes } from '../../builder/security';
import type { Document, Resolver } from '../../openapi';
import { isMarkedHidden } from '../../openapi/hidden/marks';
import { type HiddenProperties, requiredIn } from '../../openapi/hidden/properties';
import { membersOf, type Slot, valueIn } from './reach';

/** Keywords that hold several parts, any of which may be marked. */
const COLLECTIONS = [
  ...['servers', 'responses', 'content', 'encoding', 'links', 'callbacks', 'examples'],
  ...['oneOf', 'anyOf', 'prefixItems', 'patternProperties', '$defs'],
];
const SINGLES = [
  ...['requestBody', 'externalDocs', 'contact', 'server', 'implicit', 'password'],
  ...['clientCredentials', 'authorizationCode', 'deviceAuthorization'],
  ...['items', 'itemSchema', 'additionalProperties', 'not', 'if', 'then', 'else'],
];

interface Context {
  readonly doc: Document;
  readonly resolver: Resolver;
  readonly hidden: HiddenProperties;
}

function isMarked({ hidden }: Context, schema: unknown, pointer: string): boolean {
  return isFields(schema) && hidden.isMarked({ schema, pointer });
}

/** A keyword goes as a whole when all its members do. */
function collectionSlots(context: Context, { node, pointer }: Located): Slot[] {
  // Components go only once nothing refers to them.
  const keys = pointer === '/components' ? [] : COLLECTIONS.filter((key) => key in node);
  return keys.flatMap((key) => {
    // A schema's examples are data, and the `responses` of Swagger 2's root are components.
    if (key === 'examples' ? Array.isArray(node[key]) : key === 'responses' && !pointer) return [];
    const members = membersOf(node[key]);
    const marked = members.filter((slot) => isMarked(context, valueIn(slot), pointer));
    return marked.length > 0 && marked.length === members.length ? { parent: node, key } : marked;
  });
}

/** One that requires a property stays, as a required property does. A lone one is only a wrapper. */
function allOfSlots(context: Context, { node, pointer }: Located): Slot[] {
  return membersOf(asList(node.allOf).length > 1 && node.allOf).filter((slot) => {
    const schema = valueIn(slot);
    if (!isMarked(context, schema, pointer)) return false;
    const parts = context.hidden.parts([{ schema, pointer }], undefined, false);
    return parts.every((part) => requiredIn(part.node).length === 0);
  });
}

/** The schema of a response or of one of its media types, and a discriminator's subtypes. */
function schemaSlots(context: Context, { node, pointer }: Located): Slot[] {
  const isOfResponse = /\/responses\/[^/]+(?:\/content\/[^/]+)?$/.test(pointer);
  const described = isOfResponse && isMarked(context, node.schema, pointer);
  const subtypes = membersOf(asFields(node.discriminator).mapping).filter((slot) => {
    const name = asText(valueIn(slot)) ?? '';
    const $ref = name.includes('/') ? name : childPointer('#/components/schemas', name);
    return isMarked(context, { $ref }, pointer);
  });
  const own = described
    ? membersOf(node).filter(({ key }) => /^(?:schema|examples?)$/.test(key))
    : [];
  return [...own, ...subtypes];
}

/** The ways to authenticate that need a marked scheme. */
function securitySlots({ doc, resolver }: Context, { node }: Located): Slot[] {
  const schemes = securitySchemes(doc).node;
  const isHidden = (name: string): boolean =>
    resolver.chain(schemes[name], '').some((each) => isMarkedHidden(each.node));
  return membersOf(Array.isArray(node.security) && node.security).filter((slot) =>
    Object.keys(asFields(valueIn(slot))).some(isHidden),
  );
}

/** A callback's path items and operations may be marked like any other. */
function callbackSlots({ node }: Located): Slot[] {
  const items = membersOf(node.callbacks).flatMap((slot) => membersOf(valueIn(slot)));
  const operations = items.flatMap((slot) => membersOf(valueIn(slot)));
  return [...items, ...operations].filter((slot) => isMarkedHidden(asFields(valueIn(slot))));
}

/** The places in this object that hold a marked server, response, media type, schema or the like. */
export function markedSlots(context: Context, at: Located, warn: Warn): Slot[] {
  const { node, pointer } = at;
  if (/\/requestBod(?:y|ies\/[^/]+)\/content\/[^/]+$/.test(pointer) && !isMarkedHidden(node)) {
    const message =
      'The schema of this body is marked internal, but the request needs it, so it is published.';
    if (isMarked(context, node.schema, pointer))
      warn({ code: 'hidden-required', message, pointer });
  }
  return [
    ...SINGLES.filter((key) => isMarked(context, node[key], pointer)).map((key) => ({
      parent: node,
      key,
    })),
    ...collectionSlots(context, at),
    ...allOfSlots(context, at),
    ...schemaSlots(context, at),
    ...securitySlots(context, at),
    ...callbackSlots(at),
  ];
}
