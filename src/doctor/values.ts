// What there is to say about the values of the samples.
import { addTo } from '../base/groups';
import { isContainer, type Json, stringifyJson } from '../base/json';
import { BuildContext } from '../builder';
import type { Body } from '../request/model';
import { operationName } from '../openapi/operations';
import { buildRequests, usedValues } from '../builder/build';
import { describeSource } from '../builder/trace';
import type { Document, Operation } from '../openapi/types';
import type { UsedValue } from '../builder/types';
import { FILLER_KEY, FILLER_TEXT } from '../vocabulary/fields';
import type { DoctorOptions, Finding } from './types';

interface Use extends UsedValue {
  readonly operation: Operation;
}

const LONGEST_SHOWN = 60;

function shown(value: Json): string {
  const characters = [...stringifyJson(value)];
  const isLong = characters.length > LONGEST_SHOWN;
  return characters.slice(0, LONGEST_SHOWN).join('') + (isLong ? '…' : '');
}

function groupedBy(uses: readonly Use[], keyOf: (use: Use) => string): Use[][] {
  const groups = new Map<string, Use[]>();
  for (const use of uses) addTo(groups, keyOf(use), use);
  return [...groups.values()];
}

function usersOf(uses: readonly Use[]): string[] {
  return [...new Set(uses.map(({ operation }) => operationName(operation)))];
}

/** One for each definition that has no example, however many operations use it. */
function valuesWithoutExample(uses: readonly Use[]): Finding[] {
  // The reader has to replace an invented id in any case, so an example would not improve it.
  const isId = ({ invented, isGuess, location, resourceKey }: Use): boolean =>
    invented && !isGuess && (location === 'path' || resourceKey !== undefined);
  const lacking = uses.filter(
    (use) => /^(?:invented|sample|resource|description)$/.test(use.source) && !isId(use),
  );
  const placeOf = ({ source, pointer, key }: Use): string =>
    `${source} ${pointer} ${source === 'sample' ? key : ''}`;
  return groupedBy(lacking, placeOf).map((group) => {
    const { invented, isGuess, source, pointer, from, key, value } = group[0]!;
    const message = `${key} = ${shown(value)}`;
    const operations = usersOf(group);
    if (invented) return { kind: isGuess ? 'guessed' : 'invented', pointer, message, operations };
    return {
      kind: 'inferred',
      pointer,
      message: `${message}, ${describeSource(source)}`,
      source,
      from,
      operations,
    };
  });
}

/** The examples that a tool wrote in place of the author: `"string"`, `additionalProp1`. */
function fillers(uses: readonly Use[]): Finding[] {
  const isFiller = ({ source, key, value }: Use): boolean =>
    source === 'example' &&
    ((typeof value === 'string' && value !== '' && FILLER_TEXT.test(value)) ||
      FILLER_KEY.test(key));
  return groupedBy(uses.filter(isFiller), ({ pointer, key }) => `${pointer} ${key}`).map(
    (group) => {
      const { pointer, key, value } = group[0]!;
      return {
        kind: 'filler-example',
        pointer,
        message: `${key} = ${shown(value)}`,
        operations: usersOf(group),
      };
    },
  );
}

/** The examples that give a resource another key than its create, or most samples, give it. */
function disagreements({ resources }: BuildContext, uses: readonly Use[]): Finding[] {
  const keys = uses.filter(({ resourceKey, key, source, location, operation }) => {
    // Only the first item of a list stands for the record.
    if (resourceKey === undefined || source === 'caller' || /\.[1-9]\d*(?:\.|$)/.test(key))
      return false;
    // Of a catalogue that no operation adds to, such as models, each call may name another.
    const referred = resources.referenceIn(key.split('.').at(-1)!, operation.path);
    return location === 'path' || referred?.resource.creators.length !== 0;
  });
  return groupedBy(keys, ({ resourceKey }) => resourceKey!).flatMap((all) => {
    const makes = ({ operation, location, resourceKey }: Use): boolean => {
      const role = resources.roleOf(operation);
      return (
        location === 'body' &&
        role?.action === 'create' &&
        resourceKey!.split(' ')[0] === role.resource.id
      );
    };
    const byValue = groupedBy(all, ({ value }) => String(value));
    if (byValue.length < 2) return [];
    const main = all.find(makes) ?? byValue.toSorted((a, b) => b.length - a.length)[0]![0]!;
    const others = all.filter(
      ({ source, value }) =>
        /^(?:example|sample)$/.test(source) && String(value) !== String(main.value),
    );
    return groupedBy(others, ({ pointer, key, value }) => `${pointer} ${key} ${String(value)}`).map(
      (group): Finding => {
        const { pointer, from, key, value } = group[0]!;
        const message = `${key} is ${shown(value)}, but ${operationName(main.operation)} has ${main.key} = ${shown(main.value)}`;
        return {
          kind: 'disagreement',
          pointer: from ?? pointer,
          message,
          operations: usersOf(group),
        };
      },
    );
  });
}

function isBlank(value: Json): boolean {
  return isContainer(value) && [...value.values()].every(isBlank);
}

function saysNothing(body: Body): boolean {
  if (body.kind === 'json') return isBlank(body.value);
  return body.kind === 'form'
    ? body.fields.length === 0
    : body.kind === 'multipart' && body.parts.length === 0;
}

/** A body that the author or the caller gave as empty is meant so. */
function emptyBody(
  context: BuildContext,
  operation: Operation,
  used: readonly UsedValue[],
): Finding[] {
  const isSettled = ({ location, value, source }: UsedValue): boolean =>
    location === 'body' && (!isBlank(value) || /^(?:example|sample|caller)$/.test(source));
  if (used.some(isSettled)) return [];
  if (!buildRequests(context, operation).variants.some(({ request }) => saysNothing(request.body)))
    return [];
  const pointer =
    operation.pointer + (operation.definition.requestBody === undefined ? '' : '/requestBody');
  const message = 'give it an example, or mark a property with x-use-in-snippets';
  return [{ kind: 'empty-body', pointer, message, operations: [operationName(operation)] }];
}

export function valueFindings(
  doc: Document,
  operations: readonly Operation[],
  options: DoctorOptions,
): Finding[] {
  const context = new BuildContext(doc, options);
  const empty: Finding[] = [];
  const uses = operations.flatMap((operation, done) => {
    const used = usedValues(context, operation, options.onWarning);
    empty.push(...emptyBody(context, operation, used));
    options.onProgress?.(done + 1, operations.length);
    return used.map((each) => ({ ...each, operation }));
  });
  return [
    ...fillers(uses),
    ...valuesWithoutExample(uses),
    ...disagreements(context, uses),
    ...empty,
  ];
}
