import { splitPointer } from '../../base/pointer';
import { asFields, asList, asText, asTexts, NO_FIELDS, referenceIn } from '../../base/read';
import type {
  Declaration,
  DeclaredBody,
  DeclaredParameter,
  DeclaredScheme,
  Schema,
} from '../../request/operation';
import { isSwagger2 } from '../../openapi/document';
import { listMedia } from '../body/media';
import type { Parameter } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { schemeKind, securityAlternatives, securityScheme } from '../security';
import type { Ingredients } from '../variant';

const COMPONENT = /^#\/(?:components\/schemas|definitions)\/[^/]+$/;

function openSchema(scope: Scope, schema: unknown, from: string): Schema {
  const { resolver } = scope;
  const { node, pointer } = resolver.follow(schema, from) ?? { node: NO_FIELDS, pointer: from };
  const reference = referenceIn(schema);
  return {
    name:
      reference === undefined
        ? scope.context.nameOf(node)
        : COMPONENT.test(reference)
          ? splitPointer(reference).at(-1)
          : undefined,
    keywords: node,
    open: (inner) => openSchema(scope, inner, pointer),
  };
}

function originOf(
  { operation, resolver }: Scope,
  { pointer }: Parameter,
): DeclaredParameter['origin'] {
  const own = `${operation.pointer}/parameters`;
  if (pointer.startsWith(own)) return 'operation';
  const listed = asList(operation.definition.parameters);
  return listed.some((each) => referenceIn(each) && resolver.follow(each, own)?.pointer === pointer)
    ? 'reference'
    : 'path';
}

function declaredParameter(scope: Scope, parameter: Parameter): DeclaredParameter | [] {
  const { name, location, required, source, style, node } = parameter;
  if (location === 'body' || location === 'formdata' || location === 'querystring') return [];
  return {
    name,
    location,
    required,
    style: style.name,
    explode: style.explode,
    delimiter: style.delimiter,
    schema: openSchema(scope, source.schema, source.pointer),
    origin: originOf(scope, parameter),
    definition: node,
  };
}

function declaredBody(scope: Scope, ingredients: Ingredients): DeclaredBody | undefined {
  const offered = listMedia(scope, ingredients.parameters);
  const media = ingredients.media ?? offered[0];
  if (!media) return undefined;
  const { fields, source } = media;
  const schema = fields
    ? {
        type: 'object',
        properties: Object.fromEntries(fields.map(({ name, node }) => [name, node])),
        required: fields.filter(({ required }) => required).map(({ name }) => name),
      }
    : source.schema;
  return {
    required: media.required,
    mediaTypes: offered.map(({ written }) => written),
    mediaType: media.written,
    schema: openSchema(scope, schema, source.pointer),
  };
}

function declaredSchemes(scope: Scope): DeclaredScheme[] {
  return [...new Set(securityAlternatives(scope)?.flat())].flatMap((name) => {
    const node = securityScheme(scope, name)?.node;
    if (!node) return [];
    return {
      kind: schemeKind(node),
      location: asText(node.in),
      name: asText(node.name),
      definition: node,
    };
  });
}

function responseTypes({ doc, operation, resolver }: Scope): string[][] {
  const { definition, pointer } = operation;
  return Object.values(asFields(definition.responses)).map((response) =>
    isSwagger2(doc)
      ? asTexts(definition.produces ?? doc.produces)
      : Object.keys(asFields(resolver.follow(response, pointer)?.node.content)),
  );
}

export function declarationOf(scope: Scope, ingredients: Ingredients): Declaration {
  return {
    server: ingredients.address.server,
    parameters: ingredients.parameters.flatMap((each) => declaredParameter(scope, each)),
    body: declaredBody(scope, ingredients),
    schemes: declaredSchemes(scope),
    responseTypes: responseTypes(scope),
  };
}
