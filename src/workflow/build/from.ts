// A step's `from`, which names a source where the document does not show it.
import type { Warning } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import type { BuildContext } from '../../builder';
import { createScope } from '../../builder/scope';
import { fullKey } from '../../builder/value-keys';
import { operationName } from '../../openapi/operations';
import { listParameters, valueKey } from '../../openapi/parameters';
import type { Operation } from '../../openapi/types';
import { invalidOption } from '../../options/check';
import { operationKeys } from '../../request/item';
import { splitAtName, toJsonPath } from '../values';
import { byExpression, fromResponse } from './bindings';
import type { Binding, PlannedStep } from './types';

/** Throws for a name that is no value of the operation. */
export function checkedKey(
  context: BuildContext,
  operation: Operation,
  key: string,
  option: string,
): string {
  if (/^(?:query|header|cookie|credential|server)\./.test(key)) return key;
  const declared = listParameters(createScope(context, operation));
  const inPath = Array.from(operation.path.matchAll(/\{(\w+)/g), ([, name]) => `path.${name}`);
  const keys = [...declared.map(valueKey), ...inPath];
  const found = fullKey(key, keys);
  if (found) return found;
  throw invalidOption(
    option,
    `names "${key}", which is no value of ${operationName(operation)}.${didYouMean(key, keys)}`,
  );
}

/** Reads `createPet/id`: an earlier step, and a path or a runtime expression. */
export function configured(
  context: BuildContext,
  text: string,
  key: string,
  earlier: readonly PlannedStep[],
  option: string,
): Binding {
  const { doc } = context;
  const latestFirst = earlier.toReversed();
  const found = splitAtName(text, [
    ...latestFirst.map((step) => [step.id, step] as const),
    ...latestFirst.flatMap((step) =>
      operationKeys(step.operation).map((key) => [key, step] as const),
    ),
  ]);
  if (found) {
    const { item: step, path } = found;
    const binding = path.startsWith('$re')
      ? byExpression(doc, step, path, !/^(?:body|query|header)\b/.test(key))
      : { step, source: fromResponse(doc, step, toJsonPath(path).map(String)) };
    if (binding) return binding;
  }
  const hint = didYouMean(
    text.replace(/(?<! )\/.*/, ''),
    earlier.map(({ id }) => id),
  );
  throw invalidOption(
    option,
    `must be an earlier step and a path into its response, as in createPet/id, not "${text}".${hint}`,
  );
}

/** Warns of each id or token that no earlier step is known to give. */
export function unboundWarnings(steps: readonly PlannedStep[]): Warning[] {
  return steps.flatMap(({ id, node, fields, bindings, operation: { pointer } }, at) => {
    const later = steps.slice(at + 1);
    const isTaken = later.some((step) =>
      [...step.bindings.values()].some((each) => each.step?.id === id),
    );
    const isOpen = ({ key, location, isGiven, isAuthored }: (typeof fields)[number]): boolean =>
      location === 'path' &&
      !isGiven &&
      !isAuthored &&
      !bindings.has(key) &&
      node.needs.some((need) => need.key === key && need.kind === 'reference');
    const messages = [
      ...(at > 0 ? fields.filter(isOpen) : []).map(
        ({ key }) =>
          `No earlier step is known to give ${key} of ${id}, so it keeps its sample value. Name its source under from.`,
      ),
      ...(node.session === 'login' && !node.output.token && later.length > 0 && !isTaken
        ? [
            `The document shows no token in the response of ${id}. Name it under from, as in { credential.SCHEME: ${id}/token }.`,
          ]
        : []),
    ];
    return messages.map((message) => ({ code: 'missing-prerequisite', message, pointer }));
  });
}
