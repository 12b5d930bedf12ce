// The token from a login step authorises the steps after it.
import type { Variables } from '../../builder';
import type { Scope } from '../../builder/scope';
import {
  chosenAlternative,
  schemeKind,
  securityAlternatives,
  securitySchemes,
} from '../../builder/security';
import { childPointer } from '../../base/pointer';
import { own } from '../../base/read';
import { concatText, type Text } from '../../request/text';

/** What makes a request send the token: the alternative to choose, and the variable for it. */
export function withToken(scope: Scope, token: Text): { security?: string; variables: Variables } {
  const schemes = securitySchemes(scope.doc);
  const kindOf = (name: string): string => {
    const scheme = scope.resolver.follow(
      own(schemes.node, name),
      childPointer(schemes.pointer, name),
    );
    return scheme ? schemeKind(scheme.node) : '';
  };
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
