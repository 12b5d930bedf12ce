import { listOperations, type Operation, operationChoices } from '../openapi';
import { overrideKeys } from '../openapi/requests/scope';
import { didYouMean } from '../base/nearest';
import type { Input } from './input';
import type { Settings } from './settings';

/** A body may take members that it does not declare, so its keys are never wrong. */
const BODY_KEY = /^body(?:\.|$)/;

function warnAbout(input: Input, operations: readonly Operation[], values = {}): void {
  const unused = new Set(Object.keys(values).filter((key) => !BODY_KEY.test(key)));
  const known = new Set<string>();
  for (const operation of operations) {
    if (unused.size === 0) return;
    const { parameters, servers } = operationChoices(input.document!, operation);
    const variables = servers.join().match(/(?<=\{)[^{}]+(?=\})/g) ?? [];
    const undeclared = operation.path.match(/(?<=\{)[^{}+]+(?=\+?\})/g) ?? [];
    const named = [
      ...parameters,
      ...variables.map((name) => ({ name, key: `server.${name}` })),
      ...undeclared.map((name) => ({ name, key: `path.${name}` })),
    ];
    for (const { name, key } of named) {
      const fold = (text: string): string =>
        key.startsWith('header.') ? text.toLowerCase() : text;
      for (const each of unused)
        if ([name, key].map(fold).includes(fold(each))) unused.delete(each);
      known.add(key.startsWith('server.') ? key : name);
    }
  }
  for (const key of unused) {
    const message = `The value "${key}" is not used: no parameter has that name.`;
    input.warn({ code: 'ignored-option', message: message + didYouMean(key, known) });
  }
}

/** A misspelt name would otherwise publish an invented value in place of the one that was given. */
export function warnOfUnusedValues(input: Input, settings: Settings): void {
  if (!input.document || !(settings.values ?? settings.operations)) return;
  const operations = listOperations(input.document);
  warnAbout(input, operations, settings.values);
  for (const [key, { values }] of Object.entries(settings.operations ?? {})) {
    const named = operations.filter((operation) => overrideKeys(operation).includes(key));
    warnAbout(input, named, values);
  }
}
