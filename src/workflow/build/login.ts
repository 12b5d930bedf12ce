// The token from a login step authorises the steps after it.
import type { Variables } from '../../builder';
import type { Scope } from '../../builder/scope';
import {
  chosenAlternative,
  schemeKind,
  securityAlternatives,
  securityScheme,
} from '../../builder/security';
import { concatText, type Text } from '../../request/text';

/** What makes a request send the token: the alternative to choose, and the variable for it. */
export function withToken(scope: Scope, token: Text): { security?: string; variables: Variables } {
  const kindOf = (name: string): string => schemeKind(securityScheme(scope, name)?.node ?? {});
  const alternatives = securityAlternatives(scope);
  if (!alternatives) return { variables: { 'header.Authorization': concatText('Bearer ', token) } };
  const chosen = chosenAlternative(scope);
  const offered =
    scope.options.security === undefined ? [...chosen, ...alternatives.flat()] : chosen;
  const name =
    offered.find((each) => !/^(?:apikey|basic|digest|mutualtls|)$/.test(kindOf(each))) ??
    offered.find((each) => kindOf(each) === 'apikey');
  if (name === undefined) return { variables: {} };
  return {
    security: chosen.includes(name) ? undefined : name,
    variables: { [`credential.${name}`]: token },
  };
}
