import type SwaggerParser from '@apidevtools/swagger-parser';
import type { ErrorObject } from 'ajv';
import type { OpenAPI } from 'openapi-types';
import { errorMessage } from '../../base/diagnostics';
import { childPointer, splitPointer } from '../../base/pointer';
import type { Document } from '../types';

export interface StructureFault {
  readonly pointer: string;
  readonly message: string;
}

/** Those that swagger-parser has a schema for. */
const KNOWN_VERSION = /^(?:2\.0|3\.0\.[0-4]|3\.1\.[0-2])$/;
const ONLY_THE_STRUCTURE = {
  // Broken references are reported where they are used, and pointers stay those of the text.
  resolve: { external: false },
  dereference: { excludedPathMatcher: () => true },
  validate: { spec: false },
};

function describe({ instancePath, keyword, params, message }: ErrorObject): StructureFault {
  const key: unknown = params.additionalProperty ?? params.unevaluatedProperty;
  if (typeof key === 'string') {
    return { pointer: childPointer(instancePath, key), message: `"${key}" is not allowed here` };
  }
  const name = splitPointer(instancePath).at(-1);
  const choices = keyword === 'enum' ? `: ${(params.allowedValues as unknown[]).join(', ')}` : '';
  const subject = name === undefined ? 'the document' : `"${name}"`;
  return { pointer: instancePath, message: `${subject} ${message}${choices}` };
}

/** Every branch of a `oneOf` fails with the right one, so of each failure the deepest is kept. */
function causes(errors: readonly ErrorObject[]): StructureFault[] {
  const telling = errors.filter(
    ({ keyword, params }) => !/Of$|^if$/.test(keyword) && params.missingProperty !== '$ref',
  );
  const parents = new Set<string>();
  for (const { instancePath } of telling) {
    for (let end = instancePath.length; (end = instancePath.lastIndexOf('/', end - 1)) > 0;) {
      parents.add(instancePath.slice(0, end));
    }
  }
  const choices = new Set(
    errors.filter(({ keyword }) => /Of$/.test(keyword)).map((each) => each.instancePath),
  );
  const faults = new Map<string, StructureFault>();
  for (const error of telling) {
    const isChoice = choices.has(error.instancePath);
    if (isChoice && parents.has(error.instancePath)) continue;
    const fault = describe(error);
    const key = isChoice || error.keyword === 'enum' ? error.instancePath : JSON.stringify(fault);
    if (!faults.has(key)) faults.set(key, fault);
  }
  return [...faults.values()];
}

/** Where the document breaks the schema of its OpenAPI version. Other versions have no faults. */
export async function structureFaults(doc: Document): Promise<StructureFault[]> {
  if (!KNOWN_VERSION.test(String(doc.openapi ?? doc.swagger))) return [];
  const parser = require('@apidevtools/swagger-parser') as typeof SwaggerParser;
  try {
    await parser.validate(structuredClone(doc) as unknown as OpenAPI.Document, ONLY_THE_STRUCTURE);
    return [];
  } catch (error) {
    const { details } = error as { details?: ErrorObject[] };
    if (details) return causes(details);
    const message = errorMessage(error).replace(
      /^\[object Object] is not a valid.*/,
      'the document must have "info" and "paths"',
    );
    return [{ pointer: /^API version/.test(message) ? '/info/version' : '', message }];
  }
}
