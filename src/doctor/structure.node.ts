import type SwaggerParser from '@apidevtools/swagger-parser';
import type { ErrorObject } from 'ajv';
import type { OpenAPI } from 'openapi-types';
import { errorMessage } from '../base/diagnostics';
import { addTo } from '../base/groups';
import { childPointer, splitPointer, valueAt } from '../base/pointer';
import type { Document } from '../openapi/types';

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

const LOCATIONS = ['query', 'header', 'path', 'cookie', 'body', 'formData'];

function describe({ instancePath, keyword, params, message }: ErrorObject): StructureFault {
  const key: unknown = params.additionalProperty ?? params.unevaluatedProperty;
  if (typeof key === 'string') {
    return { pointer: childPointer(instancePath, key), message: `"${key}" is not allowed here` };
  }
  const name = splitPointer(instancePath).at(-1);
  const subject = name === undefined ? 'the document' : /^\d\d?$/.test(name) ? 'it' : `"${name}"`;
  const problem = keyword === 'enum' ? 'has a value that is not allowed here' : message;
  return { pointer: instancePath, message: `${subject} ${problem}` };
}

/** What says only that an object is not of a kind that it never claimed to be. */
function isOfOtherBranch(doc: Document, { keyword, params, instancePath }: ErrorObject): boolean {
  if (/Of$|^if$/.test(keyword) || params.missingProperty === '$ref') return true;
  return instancePath.endsWith('/in') && LOCATIONS.includes(valueAt(doc, instancePath) as string);
}

/** Every branch of a `oneOf` fails with the right one: the deepest counts, else the most frequent. */
function causes(doc: Document, errors: readonly ErrorObject[]): StructureFault[] {
  const telling = errors.filter((error) => !isOfOtherBranch(doc, error));
  const choices = new Set(
    errors.flatMap((each) => (/Of$/.test(each.keyword) ? each.instancePath : [])),
  );
  const parents = new Set<string>();
  const byPlace = new Map<string, StructureFault[]>();
  for (const error of telling) {
    const { instancePath } = error;
    for (let end = instancePath.length; (end = instancePath.lastIndexOf('/', end - 1)) > 0;) {
      parents.add(instancePath.slice(0, end));
    }
    addTo(byPlace, instancePath, describe(error));
  }
  return [...byPlace].flatMap(([place, faults]) => {
    const distinct = [...new Map(faults.map((fault) => [fault.message, fault])).values()];
    if (!choices.has(place)) return distinct;
    const count = ({ message }: StructureFault): number =>
      faults.filter((each) => each.message === message).length;
    return parents.has(place) ? [] : distinct.sort((a, b) => count(b) - count(a)).slice(0, 1);
  });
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
    if (details) return causes(doc, details);
    const message = errorMessage(error).replace(
      /^\[object Object] is not a valid.*/,
      'the document must have "info" and "paths"',
    );
    return [{ pointer: /^API version/.test(message) ? '/info/version' : '', message }];
  }
}
