import { existsSync } from 'node:fs';
import { errorMessage, SpecsnipError } from '../../base/diagnostics';
import { asFields, isFields, own } from '../../base/read';
import { type ReadOptions, readRoot } from '../../openapi/load/sources.node';

function invalid(message: string): SpecsnipError {
  return new SpecsnipError('invalid-option', message);
}

/**
 * Reads a Postman environment, or values by name. JetBrains keeps several sets of them in one
 * file, of which `file#name` takes one.
 */
export async function readEnvironment(location: string, options: ReadOptions): Promise<object> {
  const [, path = location, name] = existsSync(location)
    ? []
    : (/^(.*)#(.+)$/.exec(location) ?? []);
  const { data } = await readRoot(path, options).catch((error: unknown) => {
    throw invalid(errorMessage(error));
  });
  if (!isFields(data) || Array.isArray(data.item)) {
    throw invalid(`${path}: Not a Postman environment, or values by name.`);
  }
  const hasSets = Object.values(data).every(isFields) && !asFields(data.environment).values;
  const sets = hasSets ? Object.keys(data).filter((key) => key !== '$shared') : [];
  if (name === undefined && sets.length === 0) return data;
  const chosen = name ?? (sets.length === 1 ? sets[0]! : '');
  if (sets.includes(chosen)) return { ...asFields(data.$shared), ...asFields(own(data, chosen)) };
  if (sets.length === 0) throw invalid(`${path}: It has no environment "${name}".`);
  throw invalid(`${path}: Choose one of ${sets.join(', ')}, as in ${path}#${sets[0]}.`);
}
