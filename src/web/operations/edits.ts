import type { SnippetOptions } from '../../api/types';
import { type Operation, type OperationChoices, type OperationOptions } from '../../openapi';
import { overrideKeys } from '../../openapi/requests/scope';
import { own } from '../../base/read';

/** What the reader chose and typed for one operation. */
export interface Edits {
  /** A server or a security scheme, by its label, holds for every operation that offers it. */
  readonly server?: string;
  readonly security?: string;
  readonly mediaType?: string;
  readonly example?: string;
  /** The text of each field that was changed, by the key of its value. */
  readonly values?: Readonly<Record<string, string>>;
}

/** Emptying an optional parameter leaves it out. */
function editedValues({ values = {} }: Edits, { parameters }: OperationChoices): object {
  const isOptional = (key: string): boolean =>
    parameters.some((parameter) => parameter.key === key && !parameter.required);
  return Object.fromEntries(
    Object.entries(values).map(([key, text]) => [
      key,
      text === '' && isOptional(key) ? null : text,
    ]),
  );
}

/** The entry of the `operations` option that carries the edits to the engine. */
export function editOverride(
  options: SnippetOptions,
  operation: Operation,
  choices: OperationChoices,
  edits: Edits,
): [string, OperationOptions] {
  // Of an operation's keys the last wins, so the reader's edits lie over the publisher's.
  const key = overrideKeys(operation).at(-1) ?? '';
  const given = own(options.operations ?? {}, key);
  const server = choices.servers.findIndex((label) => label === edits.server);
  const security = choices.securities.findIndex((label) => label === edits.security);
  const { mediaType, example } = edits;
  return [
    key,
    {
      ...given,
      ...(server >= 0 && { server }),
      ...(security >= 0 && { security }),
      ...(mediaType !== undefined && { mediaType }),
      ...(example !== undefined && { example }),
      values: { ...given?.values, ...editedValues(edits, choices) },
    },
  ];
}

export function withOverrides(
  options: SnippetOptions,
  overrides: readonly [string, OperationOptions][],
): SnippetOptions {
  return { ...options, operations: { ...options.operations, ...Object.fromEntries(overrides) } };
}
