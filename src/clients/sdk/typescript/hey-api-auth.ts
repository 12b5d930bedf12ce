import type { Layout } from '../../../code/layout';
import { type Optional, statements } from '../../../code/shapes';
import { asFields, own } from '../../../base/read';
import type { Pair } from '../../../request/model';
import type { DeclaredScheme } from '../../../request/operation';
import { concatText, type Text } from '../../../request/text';
import * as js from '../../javascript/syntax';
import type { Context } from '../../types';
import { bearerToken, type Call, pairsAt, sameHeader } from '../call';

/** What the SDK tells its callback of a scheme. */
type Ask = readonly [key: 'scheme' | 'name', value: string];

export interface HeyAuth {
  readonly option: Optional;
  /** What the SDK sends for it. */
  readonly sent: readonly Pair[];
  readonly sendsLogin: boolean;
}

function askOf({ kind, name, definition }: DeclaredScheme): Ask | undefined {
  if (kind === 'apikey') return name === undefined ? undefined : ['name', name];
  if (kind === 'basic') return ['scheme', 'basic'];
  const hasFlow = Object.keys(asFields(definition.flows)).length > 0 || 'flow' in definition;
  const isBearer = kind === 'bearer' || kind === 'openidconnect' || (kind === 'oauth2' && hasFlow);
  return isBearer ? ['scheme', 'bearer'] : undefined;
}

function callback(answers: readonly (readonly [Ask, Text])[], context: Context): Layout {
  const keys = [...new Set(answers.map(([[key]]) => key))].sort().join(', ');
  const returns = answers.map(
    ([[key, value], secret]) =>
      `if (${key} === ${js.string(value, context)}) return ${js.text(secret, context)};`,
  );
  return js.braces(`auth({ ${keys} })`, statements(...returns, 'return undefined;'));
}

/** A string would fill every scheme of the operation, so several need the callback. */
export function heyAuth({ request, schemes, args }: Call, context: Context): HeyAuth {
  const asks = new Map<string, Ask>();
  const answers = new Map<string, readonly [Ask, Text]>();
  const sent: Pair[] = [];
  const { auth } = request;
  for (const scheme of schemes) {
    const ask = askOf(scheme);
    if (!ask) continue;
    const [key, value] = ask;
    asks.set(ask.join(), ask);
    const name = key === 'name' ? value : 'Authorization';
    const location = key === 'name' ? scheme.location : 'header';
    // Cookies go in one header with the parameters'.
    if (location === 'cookie' || own(args[location === 'query' ? 'query' : 'header'], name))
      continue;
    const pair = pairsAt(request, location).find((each) => sameHeader(each.name, name));
    const login = auth && concatText(auth.username, ':', auth.password);
    const secret = key === 'name' ? pair?.value : value === 'basic' ? login : bearerToken(request);
    if (!secret || (pair && sent.includes(pair))) continue;
    answers.set(ask.join(), [ask, secret]);
    if (pair) sent.push(pair);
  }
  const [first] = answers.values();
  const option =
    first &&
    (asks.size === 1
      ? js.property('auth', js.text(first[1], context), context)
      : callback([...answers.values()], context));
  return { option, sent, sendsLogin: answers.has('scheme,basic') };
}
