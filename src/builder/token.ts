// The sample that fetches an OAuth token. It is no operation of the document.
import { asFields, asList, asText, asTexts, type Fields, NO_FIELDS, own } from '../base/read';
import { FORM_TYPE, JSON_TYPE } from '../request/media-type';
import type { FormField } from '../request/model';
import { JSON_RESPONSE } from '../request/response';
import { displayText } from '../request/text';
import { isMarkedHidden } from '../openapi/hidden/marks';
import { Resolver } from '../openapi/resolver';
import type { Document, Operation } from '../openapi/types';
import type { OperationRequests } from './types';
import { credentialText, namedStandIn } from './credentials';
import type { Scope } from './scope';
import { securityScheme, securitySchemes } from './security';
import { buildAddress } from './url';

interface Grant {
  /** Of its flow, in 3.x and in 2.0. */
  readonly names: readonly string[];
  readonly type: string;
  /** The fields that the reader fills in, each with the name of its stand-in. */
  readonly asks: Readonly<Record<string, string>>;
  readonly takesScope?: boolean;
}

/** Those that need the least from the reader come first. */
const GRANTS: readonly Grant[] = [
  {
    names: ['clientCredentials', 'application'],
    type: 'client_credentials',
    asks: {},
    takesScope: true,
  },
  {
    names: ['password'],
    type: 'password',
    asks: { username: 'API_USERNAME', password: 'API_PASSWORD' },
    takesScope: true,
  },
  {
    names: ['authorizationCode', 'accessCode'],
    type: 'authorization_code',
    asks: { code: 'AUTHORIZATION_CODE', redirect_uri: 'REDIRECT_URI' },
  },
  {
    names: ['deviceAuthorization'],
    type: 'urn:ietf:params:oauth:grant-type:device_code',
    asks: { device_code: 'DEVICE_CODE' },
  },
];

function flowOf(scheme: Fields): { grant: Grant; tokenUrl: string } | undefined {
  const flows = scheme.flows === undefined ? { [String(scheme.flow)]: scheme } : scheme.flows;
  for (const grant of GRANTS) {
    for (const name of grant.names) {
      const tokenUrl = asText(asFields(own(asFields(flows), name)).tokenUrl)?.trim();
      if (tokenUrl) return { grant, tokenUrl };
    }
  }
  return undefined;
}

/** Those that the document asks for as a whole, else those of the first public operation. */
function scopesOf(doc: Document, operations: readonly Operation[], name: string): string[] {
  const holders = [
    doc,
    ...operations.filter((each) => !each.internal).map((each) => each.definition),
  ];
  for (const { security } of holders) {
    const scopes = asList(security).flatMap((each) => asTexts(own(asFields(each), name)));
    if (scopes.length > 0) return [...new Set(scopes)];
  }
  return [];
}

function servesOnlyHidden(doc: Document, operations: readonly Operation[], name: string): boolean {
  const users = operations.filter(({ definition }) =>
    asList(definition.security ?? doc.security).some((each) => own(asFields(each), name)),
  );
  return isMarkedHidden(doc) || (users.length > 0 && users.every(({ internal }) => internal));
}

/** One for each OAuth scheme that has a `tokenUrl`. */
export function tokenOperations(doc: Document, operations: readonly Operation[]): Operation[] {
  const found = Object.keys(securitySchemes(doc).node).flatMap((name) => {
    const scheme = securityScheme({ doc, resolver: new Resolver(doc) }, name);
    const flow = scheme && flowOf(scheme.node);
    if (!flow) return [];
    const internal = isMarkedHidden(scheme.node) || servesOnlyHidden(doc, operations, name);
    return { name, pointer: scheme.pointer, internal, ...flow };
  });
  return found.map(({ name, pointer, internal, grant, tokenUrl }) => {
    const [, origin, path = ''] = /^((?:\w+:)?\/\/[^/?#]+)?(.*)$/s.exec(tokenUrl)!;
    return {
      role: 'token',
      method: 'POST',
      path: path.replace(/^\.?\/*/, '/'),
      pointer,
      pathPointer: pointer,
      summary: `Get an access token${found.length > 1 ? ` (${name})` : ''}`,
      description: 'Send the `access_token` of the response as the Bearer token of other requests.',
      tags: [],
      deprecated: false,
      internal,
      definition: {
        servers: origin && [{ url: origin }],
        grant: grant.type,
        scopes: grant.takesScope ? scopesOf(doc, operations, name) : [],
      },
      pathItem: NO_FIELDS,
    };
  });
}

/** The client logs in by Basic, the one way that every server must accept (RFC 6749, 2.3.1). */
export function tokenRequests(scope: Scope): OperationRequests {
  const { definition } = scope.operation;
  const grant = GRANTS.find(({ type }) => type === definition.grant)!;
  const secret = (env: string): FormField['value'] =>
    credentialText(scope, undefined, { ...namedStandIn(env.replace(/^API_/, '')), env });
  const scopes = asTexts(definition.scopes).join(' ');
  const fields: FormField[] = [
    { name: 'grant_type', value: grant.type },
    ...Object.entries(grant.asks).map(([name, env]) => ({ name, value: secret(env) })),
    ...(scopes ? [{ name: 'scope', value: scopes }] : []),
  ];
  const { templateUrl, baseUrl, query } = buildAddress(scope, [], undefined);
  const request = {
    method: 'POST',
    baseUrl,
    query,
    headers: [{ name: 'Accept', value: JSON_TYPE }],
    cookies: [],
    body: { kind: 'form', mediaType: FORM_TYPE, fields },
    auth: { scheme: 'basic', username: secret('CLIENT_ID'), password: secret('CLIENT_SECRET') },
    response: JSON_RESPONSE,
    needsUserAgent: true,
  } as const;
  const variants = [{ request, mediaType: FORM_TYPE }];
  return { templateUrl, filledUrl: displayText(baseUrl), variants, warnings: scope.warnings };
}
