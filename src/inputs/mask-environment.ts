import { variableName } from '../base/names';
import { SET_BY_THE_SYSTEM } from '../request/mask/environment';
import type { Masker } from '../request/mask/masker';
import { environmentValues, secretVariables } from './shared/environment';
import type { WrittenPair } from './shared/written';

/** A request needs its address, so only the secrets inside one are masked. */
export function isDeclaredSecret({ value, credential }: WrittenPair): boolean {
  return credential === true && !/^https?:/i.test(value);
}

/**
 * The environment with a reference to the reader's own variable in place of each secret, or
 * `undefined` if the requests use no secret of it. `variables` are those of the opened file.
 */
export function withoutSecrets(
  environment: object,
  variables: readonly WrittenPair[],
  masker: Masker,
): Record<string, string> | undefined {
  const values = environmentValues(environment);
  const declared = new Set(
    secretVariables(environment)
      .filter(isDeclaredSecret)
      .map(({ name }) => name),
  );
  const used = new Set(variables.flatMap(({ name, credential }) => (credential ? [] : name)));
  const taken = new Set<string>();
  for (const [name, value] of values) {
    if (!used.has(name) || !masker.isSecret(name, value, declared.has(name))) continue;
    let variable = variableName(name);
    while (SET_BY_THE_SYSTEM.test(variable) || taken.has(variable)) variable = `API_${variable}`;
    taken.add(variable);
    values.set(name, `{{$processEnv ${variable}}}`);
    masker.noteVariable(variable, name);
  }
  return taken.size > 0 ? Object.fromEntries(values) : undefined;
}
