import { SpecsnipError } from '../base/diagnostics';
import { isFields } from '../base/read';
import { isArazzo } from './arazzo';
import type { Document } from './types';

function whyNotDocument(value: unknown): string | undefined {
  if (typeof value === 'string') return 'it is a string. Read it with loadDocument first';
  if (!isFields(value)) return Array.isArray(value) ? 'it is a list' : `it is ${String(value)}`;
  if (isArazzo(value)) return 'it is an Arazzo document';
  if (typeof value.then === 'function') return 'it is a promise. Await it first';
  if (value.paths != null && !isFields(value.paths)) return 'its "paths" is not an object';
  if ((value.openapi ?? value.swagger ?? value.paths) != null) return undefined;
  return 'it has no "openapi", "swagger" or "paths" key';
}

export function assertDocument(value: unknown): asserts value is Document {
  const reason = whyNotDocument(value);
  if (reason) throw new SpecsnipError('not-openapi', `Not an OpenAPI document: ${reason}.`);
}

export function isSwagger2(doc: Document): boolean {
  return doc.openapi === undefined && (doc.swagger ?? doc.host ?? doc.basePath) !== undefined;
}
