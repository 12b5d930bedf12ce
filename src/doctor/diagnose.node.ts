import { errorMessage } from '../base/diagnostics';
import { asList, type Located } from '../base/read';
import { isCredentialName } from '../request/credential-names';
import { securitySchemes } from '../builder/security';
import { type StructureFault, structureFaults } from './structure.node';
import { Resolver } from '../openapi/resolver';
import type { Document, Operation } from '../openapi/types';
import { type Example, examplesOf } from './examples';
import { forEachInTime } from './time-limit.node';
import type { DoctorOptions, Finding } from './types';
import { Validator } from './validator';
import { valueFindings } from './values';
import { specifiedObjects } from './walk';

export type { Finding } from './types';

const EXAMPLE_TIME_LIMIT_MS = 3000;

/** Most APIs want a credential, also those whose document is silent about it. */
function missingSecurity(doc: Document, { headers = {}, isPartial }: DoctorOptions): Finding[] {
  const isDeclared =
    doc.security !== undefined || Object.keys(securitySchemes(doc).node).length > 0;
  if (isPartial || isDeclared || Object.keys(headers).some(isCredentialName)) return [];
  const message = `the document declares none, so no sample sends a credential. If the API needs one, add its header: -H 'Authorization: Bearer YOUR_TOKEN', or "headers" in the config file`;
  return [{ kind: 'no-security', pointer: '', message }];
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

/** Where the values came from, what is wrong with them, and each example that breaks its own schema. */
export async function diagnose(
  doc: Document,
  operations: readonly Operation[],
  options: DoctorOptions,
): Promise<Finding[]> {
  const roots = options.isPartial ? operations.flatMap(rootsOf) : [{ node: doc, pointer: '' }];
  const isLookedAt = ({ pointer }: StructureFault): boolean =>
    !options.isPartial || operations.some((each) => `${pointer}/`.startsWith(`${each.pointer}/`));
  const faults = (await structureFaults(doc)).filter(isLookedAt);
  return [
    ...faults.map((fault): Finding => ({ kind: 'invalid-structure', ...fault })),
    ...missingSecurity(doc, options),
    ...valueFindings(doc, operations, options),
    ...invalidExamples(doc, roots, options),
  ];
}
