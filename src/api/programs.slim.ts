import { SpecsnipError } from '../base/diagnostics';
import type { programs as whole } from './programs';

function missing(): never {
  const message =
    "Workflows, prerequisites and paging are not in this bundle. With a bundler, add: import 'specsnip/parts/workflows'";
  throw new SpecsnipError('unresolved-module', message);
}

/** The part fills it in. */
export const programs: typeof whole = { builder: missing, printer: missing, arazzo: missing };
