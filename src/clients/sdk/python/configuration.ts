import { own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import type { Optional } from '../../../code/shapes';
import type { Pair } from '../../../request/model';
import * as py from '../../python/syntax';
import { credentialHeaders } from '../../shared/credentials';
import type { Context } from '../../types';
import { bearerToken, type Call, pairsAt, refuse, sameHeader } from '../call';
import type { PythonMethod, PythonSdk } from './types';

export interface Credentials {
  /** For `Configuration`. */
  readonly settings: readonly Optional[];
  /** What the SDK sends for them. */
  readonly sent: readonly Pair[];
}

export function credentialsOf(
  { request, args }: Call,
  method: PythonMethod,
  sdk: PythonSdk,
  context: Context,
): Credentials {
  const { auth } = request;
  const sent: Pair[] = [];
  const keys: Pair[] = [];
  let token: Optional;
  let takesLogin = false;
  for (const name of method.schemes) {
    const { type, location = '', key = '' } = own(sdk.schemes, name) ?? {};
    takesLogin ||= type === 'basic';
    // Cookies go in one header with the parameters', and an argument would be sent twice.
    if (location === 'cookie' || (location === 'query' && own(args.query, key) !== undefined))
      continue;
    const pair = pairsAt(request, location).find((each) => sameHeader(each.name, key));
    if (!pair || sent.includes(pair)) continue;
    const bearer = type === 'bearer' || type === 'oauth2' ? bearerToken(request) : undefined;
    if (bearer) token = `access_token=${py.text(bearer, context)}`;
    else if (type === 'api_key') keys.push({ name, value: pair.value });
    else continue;
    sent.push(pair);
  }
  if (auth && !takesLogin) refuse("The SDK's method sends no user name and password.");
  return {
    sent,
    settings: [
      token,
      keys.length > 0 && ['api_key=', py.pairDict(keys, context)],
      auth && `username=${py.text(auth.username, context)}`,
      auth && `password=${py.text(auth.password, context)}`,
    ],
  };
}

/** By itself, urllib3 holds back only `Authorization` and `Cookie` from another host. */
function redirectRule({ request }: Call, context: Context): Optional {
  if (!request.followRedirects || !request.hasCustomCredentials) return undefined;
  context.use('urllib3:Retry');
  const names = [...new Set(['Authorization', ...credentialHeaders(request)])];
  const list = py.array(names.map((name) => py.string(name, context)));
  return ['retries=', py.call('Retry', [['remove_headers_on_redirect=', list]])];
}

/** The default would write `10:00:00Z` as `10:00:00.000000+0000`, which is not RFC 3339. */
function timeFormat({ args }: Call, { parameters }: PythonMethod, context: Context): Optional {
  const times = parameters
    .filter(({ place, type }) => place === 'query' && type.name === 'datetime')
    .flatMap(({ key = '' }) => own(args.query, key) ?? []);
  const isUtc = times.length > 0 && times.every((time) => /:\d\dZ$/.test(String(time)));
  return isUtc && `datetime_format=${py.string('%Y-%m-%dT%H:%M:%SZ', context)}`;
}

export function connectionSettings(
  call: Call,
  method: PythonMethod,
  keepsSlashes: boolean,
  context: Context,
): Layout[] {
  const { clientCertificate: files } = call.request;
  const settings: Optional[] = [
    method.hasOwnServer && 'ignore_operation_servers=True',
    keepsSlashes && `safe_chars_for_path_param=${py.string('/', context)}`,
    timeFormat(call, method, context),
    files && `cert_file=${py.string(files.certificatePath, context)}`,
    files && `key_file=${py.string(files.keyPath, context)}`,
    context.insecure && 'verify_ssl=False',
    redirectRule(call, context),
  ];
  return settings.filter((each): each is Layout => !!each);
}
