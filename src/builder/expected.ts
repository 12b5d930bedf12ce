// The optional parameters without which a call would not work.
import { asText } from '../base/read';
import type { Parameter } from '../openapi/parameters';
import { CREDENTIAL_HEADER } from '../vocabulary/accounts';
import { SEARCH_FIELD } from '../vocabulary/fields';
import { alternativesIn, neededUnless, saysNotToSend } from '../vocabulary/prose/needs';
import { plainProse } from '../vocabulary/prose/text';
import { snakeCase } from '../vocabulary/words';
import { hasExample } from './choose';
import { appears } from './parameter-values';
import type { Scope } from './scope';

/** With no security scheme, a header that is called a credential is the only way in. */
function credentialHeaders(
  { doc, operation }: Scope,
  parameters: readonly Parameter[],
): Parameter[] {
  if ((operation.definition.security ?? doc.security) !== undefined) return [];
  return parameters.filter(
    ({ name, location }) => location === 'header' && CREDENTIAL_HEADER.test(name),
  );
}

function queryGroups({ operation }: Scope, query: readonly Parameter[]): Parameter[][] {
  const names = query.map(({ name }) => name);
  const groups = query.map(({ name, node }) => {
    const text = asText(node.description) ?? '';
    const others = neededUnless(plainProse(text), names);
    return others ? [name, ...others] : alternativesIn(plainProse(text), names);
  });
  groups.push(alternativesIn(plainProse(operation.description), names));
  if (/search\w*(?:\.\w+|\/)?$/i.test(operation.path))
    groups.unshift(names.filter((name) => SEARCH_FIELD.test(snakeCase(name))));
  return groups.flatMap((group) =>
    group.length > 0 ? [group.map((name) => query[names.indexOf(name)]!)] : [],
  );
}

/** Notes in the scope one parameter of each group of which the call needs one. */
export function expectParameters(scope: Scope, parameters: readonly Parameter[]): void {
  const query = parameters.filter(({ location }) => location === 'query');
  const groups = [
    credentialHeaders(scope, parameters),
    ...(query.length > 0 ? queryGroups(scope, query) : []),
  ];
  for (const group of groups) {
    if (group.some((each) => appears(scope, each))) continue;
    const usable = group.filter(
      ({ node }) => !node.deprecated && !saysNotToSend(plainProse(node.description)),
    );
    const chosen = usable.find(({ source }) => hasExample(scope, source)) ?? usable[0];
    if (chosen) scope.expected.add(chosen.identity);
  }
}
