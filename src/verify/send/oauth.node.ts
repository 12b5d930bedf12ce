// A token from the `tokenUrl` of an OAuth scheme, when the user has given a client or a password.
import { SpecsnipError } from '../../base/diagnostics';
import { asFields, asList, asText, asTexts, own } from '../../base/read';
import { chosenAlternative, securityScheme } from '../../builder/security';
import { rootServers } from '../../builder/servers';
import { FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { FormField } from '../../request/model';
import { prepare, type PreparedRequest } from '../../request/prepare';
import type { Step } from '../plan/types';
import type { VerifyOptions } from '../types';
import type { NamedRequest } from './credentials';
import { credentialSlots, isAuthorization, readGrant } from './login.node';
import { type Channel, sendRequest } from './outgoing.node';
import type { Login } from './session';

/** The flows that need no browser, under their names in 3.x and 2.0, with the variables of the token sample. */
const GRANTS = [
  { type: 'password', flows: ['password'], needs: ['API_USERNAME', 'API_PASSWORD'] },
  {
    type: 'client_credentials',
    flows: ['clientCredentials', 'application'],
    needs: ['CLIENT_ID', 'CLIENT_SECRET'],
  },
] as const;

export interface Flow {
  readonly grant: (typeof GRANTS)[number];
  readonly tokenUrl: string;
  readonly scheme: string;
  /** One that uses the scheme. */
  readonly step: Step;
}

/** Those of the first OAuth scheme that the samples use. */
export function oauthFlows(steps: readonly Step[]): Flow[] {
  for (const step of steps) {
    for (const scheme of chosenAlternative(step.scope)) {
      const node = asFields(securityScheme(step.scope, scheme)?.node);
      const flows = asFields(node.flows ?? { [String(node.flow)]: node });
      const found = GRANTS.flatMap((grant) =>
        grant.flows.flatMap((name) => {
          const tokenUrl = asText(asFields(flows[name]).tokenUrl)?.trim();
          return tokenUrl ? { grant, tokenUrl, scheme, step } : [];
        }),
      );
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** The document's own hosts are never called, so the URL moves to the server that stands for its host. */
function tokenAddress({ tokenUrl, step }: Flow, servers: VerifyOptions['server']): string {
  const slashed = (url: string): string => url.replace(/\/?$/, '/');
  if (!URL.canParse(tokenUrl)) return new URL(tokenUrl, slashed(step.server!)).href;
  const pairs =
    typeof servers === 'string'
      ? rootServers(step.scope.doc, step.operation).map(({ url }) => [url, servers] as const)
      : Object.entries(servers);
  const { origin, pathname, search } = new URL(tokenUrl);
  const hasOrigin = (url: string): boolean => URL.canParse(url) && new URL(url).origin === origin;
  for (const [from, to] of pairs) {
    if (tokenUrl === from) return to;
    if (tokenUrl.startsWith(slashed(from)))
      return slashed(to) + tokenUrl.slice(slashed(from).length);
  }
  const sameHost =
    pairs.find((pair) => pair.some(hasOrigin))?.[1] ?? [step.server!].find(hasOrigin);
  if (sameHost) return new URL(pathname + search, sameHost).href;
  const message = `The token would come from ${origin}, which --server does not name. Give --server a map that holds it, or set the token yourself.`;
  throw new SpecsnipError('invalid-option', message);
}

function scopesOf(steps: readonly Step[], scheme: string): string {
  const scopes = steps.flatMap(({ operation, scope }) =>
    asList(operation.definition.security ?? scope.doc.security).flatMap((each) =>
      asTexts(own(asFields(each), scheme)),
    ),
  );
  return [...new Set(scopes)].join(' ');
}

/** None when the user has set the token, or has not set what a flow needs. */
export function oauthLogin(
  steps: readonly Step[],
  requests: readonly NamedRequest[],
  servers: VerifyOptions['server'],
  channel: Channel,
): Login | undefined {
  const { env } = channel.credentials;
  const slots = credentialSlots(requests).filter(
    (slot) => isAuthorization(slot) && !env[slot.variable],
  );
  const flow =
    slots.length > 0 &&
    oauthFlows(steps).find(({ grant }) => grant.needs.every((name) => env[name]));
  if (!flow) return undefined;
  const url = new URL(tokenAddress(flow, servers));
  const field = (name: string, variable: string): FormField[] =>
    env[variable] ? [{ name, value: [{ env: variable }] }] : [];
  const scope = scopesOf(steps, flow.scheme);
  const requestWith = (isBasic: boolean): PreparedRequest =>
    prepare({
      method: 'POST',
      baseUrl: url.origin + url.pathname,
      query: [...url.searchParams].map(([name, value]) => ({ name, value })),
      headers: [{ name: 'Accept', value: JSON_TYPE }],
      cookies: [],
      auth: isBasic
        ? {
            scheme: 'basic',
            username: [{ env: 'CLIENT_ID' }],
            password: [{ env: 'CLIENT_SECRET' }],
          }
        : undefined,
      body: {
        kind: 'form',
        mediaType: FORM_TYPE,
        fields: [
          { name: 'grant_type', value: flow.grant.type },
          ...(flow.grant.type === 'password'
            ? [{ name: 'username', value: env.API_USERNAME! }, ...field('password', 'API_PASSWORD')]
            : []),
          ...(scope ? [{ name: 'scope', value: scope }] : []),
          ...(!isBasic && env.CLIENT_ID ? [{ name: 'client_id', value: env.CLIENT_ID }] : []),
          ...(isBasic ? [] : field('client_secret', 'CLIENT_SECRET')),
        ],
      },
    });
  // Every server must take the client by Basic (RFC 6749, 2.3.1), but many read only the form.
  let isBasic = Boolean(env.CLIENT_ID && env.CLIENT_SECRET);
  return {
    slots,
    requests: [],
    async logIn() {
      let response = await sendRequest(requestWith(isBasic), channel);
      if (isBasic && response.status! >= 400) {
        response = await sendRequest(requestWith(false), channel);
        isBasic = response.status! >= 400;
      }
      return readGrant(url.origin + url.pathname, response, 'access_token');
    },
  };
}
