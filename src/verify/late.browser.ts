import { SpecsnipError } from '../base/diagnostics';

/** A page can neither start a program nor choose where its requests go. */
export function verify(): Promise<never> {
  return Promise.reject(new SpecsnipError('invalid-option', 'verify runs only in Node.'));
}
