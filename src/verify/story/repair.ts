// Other requests to try when the published one is refused.
import type { Json } from '../../base/json';
import { isTrue } from '../../base/read';
import { flatten, placeFor } from '../../builder/choose';
import { listParameters, valueKey, valueLocation } from '../../openapi/parameters';
import type { ValueLocation } from '../../openapi/types';
import { sampleSchema } from '../../values';
import { snakeCase } from '../../vocabulary/words';
import { itemSchema, propertyNames, propertySchema, type SchemaAt } from '../../schema';
import { bodySchema } from '../../builder/fields';
import type { Edits, Step } from '../plan/types';
import { isWithin } from '../plan/words';

/** A parameter or a property that the document does not require. */
interface Option {
  readonly key: string;
  readonly name: string;
  readonly isSent: boolean;
  readonly sample: () => Json;
}

const DEEPEST = 3;

function optionsOf({ scope, fields }: Step): Option[] {
  const isSent = (key: string): boolean => fields.some((field) => isWithin(field.key, key));
  const toOption = (key: string, name: string, at: SchemaAt, location: ValueLocation): Option => ({
    key,
    name,
    isSent: isSent(key),
    sample: () =>
      sampleSchema(
        at.schema ?? {},
        placeFor(scope, at.pointer, { name, location }),
        scope.sampling,
      ),
  });

  function within(key: string, at: SchemaAt, depth: number): Option[] {
    const flat = flatten(scope, at);
    if (flat.type === 'array')
      return isSent(`${key}.0`) ? within(`${key}.0`, itemSchema(flat), depth) : [];
    return propertyNames(flat).flatMap((name) => {
      const member = propertySchema(flat, name);
      const inner = `${key}.${name}`;
      if (isTrue(flatten(scope, member).keywords.readOnly)) return [];
      const own = flat.required.has(name) ? [] : [toOption(inner, name, member, 'body')];
      return [
        ...own,
        ...(depth < DEEPEST && (depth === 1 || isSent(inner))
          ? within(inner, member, depth + 1)
          : []),
      ];
    });
  }

  const parameters = listParameters(scope);
  const body = bodySchema(scope, parameters);
  return [
    ...parameters
      .filter(({ required, location }) => !required && location !== 'body')
      .map((each) => toOption(valueKey(each), each.name, each.source, valueLocation(each))),
    ...(body?.schema ? within('body', body, 1) : []),
  ];
}

/** `user_name` is named by "UserName", "user name" and "username". */
function isNamedIn(message: string, { name }: Option): boolean {
  const words = snakeCase(name).replaceAll('_', '_?');
  const text = message
    .slice(0, 2000)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[^A-Za-z\d]+/g, '_');
  return words !== '' && new RegExp(`(?:^|_)${words}(?:_|$)`, 'i').test(text);
}

/** Yields each repair in turn, and takes what the server said to it. */
export function* repairsFor(step: Step, refusal: string): Generator<Edits, void, string> {
  const options = optionsOf(step);
  const isKept = ({ key }: Option): boolean => step.names.some((name) => isWithin(name.key, key));
  const outermost = (list: Option[]): string[] =>
    list
      .map(({ key }) => key)
      .filter((key, _, keys) => !keys.some((other) => key.startsWith(`${other}.`)));
  const named = (said: string, isSent: boolean): Option[] =>
    options.filter((each) => each.isSent === isSent && isNamedIn(said, each));
  // "Invalid data" does not ask for `data`, when it also names one of its members.
  const toAdd = (said: string): Option[] =>
    named(said, false).filter(
      ({ key }, _, all) => !all.some((other) => other.key.startsWith(`${key}.`)),
    );
  const optional = options.filter(({ isSent }) => isSent);
  const tried = new Set(['[] []']);
  let said = refusal;

  function* offer(omitted: Option[], added: Option[]): Generator<Edits, void, string> {
    const omit = outermost(
      omitted.filter(({ key }) => !added.some((each) => each.key.startsWith(`${key}.`))),
    );
    const signature = `${JSON.stringify(omit)} ${JSON.stringify(added.map(({ key }) => key))}`;
    if (tried.has(signature)) return;
    tried.add(signature);
    said += ` ${yield { omit, values: new Map(added.map(({ key, sample }) => [key, sample()])) }}`;
  }

  // The smallest change first, as it is the one to print.
  yield* offer(named(said, true), []);
  yield* offer([], toAdd(said));
  yield* offer(named(said, true), toAdd(said));
  yield* offer(
    optional.filter((each) => !isKept(each)),
    [],
  );
  yield* offer(optional, []);
  for (let round = 0; round < 3; round++) {
    yield* offer(
      optional.filter((each) => !isNamedIn(said, each) && !isKept(each)),
      toAdd(said),
    );
  }
}
