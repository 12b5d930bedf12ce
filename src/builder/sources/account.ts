// A login names the account that the sign-up's sample creates.
import { asFields } from '../../base/read';
import { remembered } from '../../base/remembered';
import { listParameters } from '../../openapi/parameters';
import type { Operation } from '../../openapi/types';
import { sessionOf } from '../../resources/effects';
import { firstFitting } from '../../values/sources/inferred';
import { ACCOUNT_FIELDS, OWN_PROFILE } from '../../vocabulary/accounts';
import { SIGN_UP, USER_NOUN } from '../../vocabulary/actions';
import { snakeCase } from '../../vocabulary/words';
import { membersFromParameters } from '../body/form';
import { chosenMedia, listMedia } from '../body/media';
import { applyOverrides } from '../body/overrides';
import { chooseValue } from '../choose';
import type { BuildContext } from '../context';
import type { Data } from '../data';
import type { Find } from '../place';
import { createScope } from '../scope';
import { lastWordOf } from './usage';

interface Account {
  readonly signUp: Operation;
  /** By the keys of `ACCOUNT_FIELDS`. */
  readonly fields: ReadonlyMap<string, string>;
}

const MOST_TRIED = 4;

const accountField = /* @__PURE__ */ remembered(
  (name) =>
    Object.entries(ACCOUNT_FIELDS).find(([, names]) => names.test(snakeCase(name)))?.[0] ?? '',
);

/** Also those of an envelope, as in `{ "user": { "email": … } }`. */
function accountFieldsIn(body: Data): (readonly [string, string])[] {
  if (!(body instanceof Map)) return [];
  return [...body].flatMap(([name, value]) =>
    typeof value === 'string' ? [[accountField(name), value] as const] : accountFieldsIn(value),
  );
}

function accountMadeBy(context: BuildContext, signUp: Operation): Account | undefined {
  const scope = createScope(context, signUp, { audience: 'published' });
  const [media] = chosenMedia(scope, listMedia(scope, listParameters(scope)));
  if (!media) return undefined;
  const { source, fields: form, written: mediaType } = media;
  const { example } = scope.options;
  const choice = {
    name: '',
    location: 'body',
    example,
    mediaType,
    given: scope.values.body,
  } as const;
  const body = form
    ? new Map(membersFromParameters(scope, form, example).map(({ name, value }) => [name, value]))
    : applyOverrides(scope, chooseValue(scope, source, choice).value, source);
  const fields = new Map(accountFieldsIn(body).reverse());
  return fields.has('password') ? { signUp, fields } : undefined;
}

/** That of an operation such as `POST /register`, else that of `POST /users`. */
function findAccount(context: BuildContext): Account | undefined {
  const paths = Object.keys(asFields(context.doc.paths)).filter((path) => !/}\/?$/.test(path));
  const candidates = [SIGN_UP, USER_NOUN].flatMap((words) =>
    paths.filter((path) => words.test(snakeCase(lastWordOf(path) ?? ''))).slice(0, MOST_TRIED),
  );
  for (const operation of candidates.flatMap((path) => context.resources.operationsAt(path))) {
    const account =
      operation.method === 'POST' && !operation.internal && accountMadeBy(context, operation);
    if (account) return account;
  }
  return undefined;
}

export const fromAccount: Find = (view, site, sampling) => {
  const { scope, usage, isSegment } = sampling.place;
  const field = usage && !isSegment && site.variant === 0 && accountField(site.name);
  if (!field) return undefined;
  const { operation, context } = scope;
  // A change of password needs the present one, and a reset needs the address.
  const isAboutPassword =
    field === 'password' ? /^(?:old|current)/i.test(site.name) : /password/i.test(operation.path);
  // An update of one's own profile keeps the name, or the login's sample would stop working.
  const isOwnProfile = /^P(?:UT|ATCH)$/.test(operation.method) && OWN_PROFILE.test(operation.path);
  const isLogin = sessionOf(operation, [{ name: 'password' }]) === 'login';
  if (!isAboutPassword && !isOwnProfile && !isLogin) return undefined;
  if (!context.results.has('account')) {
    // Building the sign-up's sample calls this again, so the entry is set first to end the
    // recursion.
    context.results.set('account', undefined).set('account', findAccount(context));
  }
  const account = context.results.get('account') as Account | undefined;
  // A form's `username` is the address, where accounts have no other name.
  const value =
    account?.fields.get(field) ?? (field === 'username' ? account?.fields.get('email') : undefined);
  if (value === undefined || account!.signUp.pointer === operation.pointer) return undefined;
  return firstFitting(
    [{ value, source: 'resource', from: account!.signUp.pointer }],
    view,
    sampling,
  );
};
