import { SpecsnipError } from '../../base/diagnostics';

export function loadConfig(): Promise<never> {
  return Promise.reject(new SpecsnipError('invalid-option', 'loadConfig runs only in Node.'));
}
