// What there is to say about the values of the samples.
import { addTo } from '../base/groups';
import { isContainer, type Json, stringifyJson } from '../base/json';
import type { Body } from '../request/model';
import { operationName } from '../openapi/operations';
import { buildRequests, usedValues } from '../builder/build';
import { describeSource } from '../builder/trace';
import { resourcesFor } from '../resources';
import type { Document, Operation } from '../openapi/types';
import type { UsedValue } from '../builder/types';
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
  const lacking = uses.filter(({ source }) =>
    /^(?:invented|sample|resource|description)$/.test(source),
  );
  const placeOf = ({ source, pointer, key }: Use): string =>
    `${source} ${pointer} ${source === 'sample' ? key : ''}`;
  return groupedBy(lacking, placeOf).map((group) => {
    const { invented, source, pointer, from, key, value } = group[0]!;
    const message = `${key} = ${shown(value)}`;
    const operations = usersOf(group);
    if (invented) return { kind: 'invented', pointer, message, operations };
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

/** The examples that give a resource another key than its create, or most samples, give it. */
function disagreements(doc: Document, uses: readonly Use[]): Finding[] {
  const keys = uses.filter(({ subject, key, source, location, operation }) => {
    // Only the first item of a list stands for the thing.
    if (subject === undefined || source === 'caller' || /\.[1-9]\d*(?:\.|$)/.test(key))
      return false;
    // Of a catalogue that no operation adds to, such as models, each call may name another.
    const referred = resourcesFor(doc, operation).referenceIn(
      key.split('.').at(-1)!,
      operation.path,
    );
    return location === 'path' || referred?.resource.creators.length !== 0;
  });
  return groupedBy(keys, ({ subject }) => subject!).flatMap((all) => {
    const makes = ({ operation, location, subject }: Use): boolean => {
      const role = resourcesFor(doc, operation).roleOf(operation);
      return (
        location === 'body' &&
        role?.action === 'create' &&
        subject!.split(' ')[0] === role.resource.id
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
  doc: Document,
  operation: Operation,
  used: readonly UsedValue[],
  options: DoctorOptions,
): Finding[] {
  const isSettled = ({ location, value, source }: UsedValue): boolean =>
    location === 'body' && (!isBlank(value) || /^(?:example|sample|caller)$/.test(source));
  if (used.some(isSettled)) return [];
  if (
    !buildRequests(doc, operation, options).variants.some(({ request }) =>
      saysNothing(request.body),
    )
  )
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
  const empty: Finding[] = [];
  const uses = operations.flatMap((operation, done) => {
    const used = usedValues(doc, operation, options, options.onWarning);
    empty.push(...emptyBody(doc, operation, used, options));
    options.onProgress?.(done + 1, operations.length);
    return used.map((each) => ({ ...each, operation }));
  });
  return [...valuesWithoutExample(uses), ...disagreements(doc, uses), ...empty];
}
