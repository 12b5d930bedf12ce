import { SpecsnipError } from '../base/diagnostics';

/**
 * Thrown by a client that would rather print nothing than a wrong sample. The reason becomes a
 * warning; without one, the request is left out in silence.
 */
export class NoSample extends SpecsnipError {
  constructor(reason = '') {
    super('unsupported', reason);
  }
}
