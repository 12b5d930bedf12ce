import { errorMessage, type Warn } from '../../base/diagnostics';
import { type Json, stringifyJson } from '../../base/json';
import { asList, type Located } from '../../base/read';
import { operationName } from '../operations';
import { usedValues } from '../requests/build';
import { Resolver } from '../resolver';
import type { Document, Operation, RequestOptions } from '../types';
import { type Example, examplesOf } from './examples';
import { forEachInTime } from './time-limit.node';
import { Validator } from './validator';
import { specifiedObjects } from './walk';

export interface Finding {
  readonly kind: 'invented' | 'invalid-example';
  /** Where an example is missing, or where the invalid one stands. */
  readonly pointer: string;
  readonly message: string;
  /** Those whose snippets show the invented value. */
  readonly operations?: readonly string[];
}

export interface DoctorOptions extends RequestOptions {
  /** Looks only at what the operations use, not at the whole document. */
  readonly isPartial?: boolean;
  readonly onWarning: Warn;
  readonly onProgress?: (done: number, total: number) => void;
}

const EXAMPLE_TIME_LIMIT_MS = 3000;
const LONGEST_SHOWN = 60;

function shown(value: Json): string {
  const characters = [...stringifyJson(value)];
  const isLong = characters.length > LONGEST_SHOWN;
  return characters.slice(0, LONGEST_SHOWN).join('') + (isLong ? '…' : '');
}

/** One for each definition, however many operations use it. */
function inventedValues(
  doc: Document,
  operations: readonly Operation[],
  options: DoctorOptions,
): Finding[] {
  const findings = new Map<string, { message: string; users: Set<string> }>();
  for (const [done, operation] of operations.entries()) {
    const used = usedValues(doc, operation, options, options.onWarning);
    for (const { invented, pointer, key, value } of used) {
      if (!invented) continue;
      const finding = findings.get(pointer) ?? {
        message: `${key} = ${shown(value)}`,
        users: new Set(),
      };
      finding.users.add(operationName(operation));
      findings.set(pointer, finding);
    }
    options.onProgress?.(done + 1, operations.length);
  }
  return [...findings].map(([pointer, { message, users }]) => {
    return { kind: 'invented', pointer, message, operations: [...users] };
  });
}

function rootsOf({ definition, pointer, pathItem, pathPointer }: Operation): Located[] {
  const parameters = { parameters: asList(pathItem.parameters) };
  return [
    { node: definition, pointer },
    { node: parameters, pointer: pathPointer },
  ];
}

function invalidExamples(
  doc: Document,
  roots: readonly Located[],
  options: DoctorOptions,
): Finding[] {
  const resolver = new Resolver(doc, options.onWarning);
  const examples = [...specifiedObjects(roots, resolver)].flatMap((each) =>
    examplesOf(each, resolver),
  );
  if (examples.length === 0) return [];
  const validator = new Validator(new Resolver(doc));
  const findings = new Map<string, Finding>();
  let done = 0;
  const judge = ({ value, schema, pointer }: Example): void => {
    const message = validator.problem(value, schema);
    if (message)
      findings.set(`${pointer} ${message}`, { kind: 'invalid-example', pointer, message });
    options.onProgress?.(++done, examples.length);
  };
  forEachInTime(examples, EXAMPLE_TIME_LIMIT_MS, judge, ({ pointer }, error) => {
    const isLate = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    const cause = isLate ? 'it takes too long' : errorMessage(error);
    const message = `This example could not be checked: ${cause}.`;
    options.onWarning({ code: 'unchecked-example', message, pointer });
  });
  return [...findings.values()];
}

/** Each value that had to be invented, and each example that breaks its own schema. */
export function diagnose(
  doc: Document,
  operations: readonly Operation[],
  options: DoctorOptions,
): Finding[] {
  const roots = options.isPartial ? operations.flatMap(rootsOf) : [{ node: doc, pointer: '' }];
  return [...inventedValues(doc, operations, options), ...invalidExamples(doc, roots, options)];
}
