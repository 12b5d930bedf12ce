import { SpecsnipError } from '../../base/diagnostics';
import type { loadEnglish as loadWhole } from './english';

let provided: typeof loadWhole | undefined;

export function provideEnglish(load: typeof loadWhole): void {
  provided = load;
}

export const loadEnglish: typeof loadWhole = () => {
  if (provided) return provided();
  const message = "Faker's methods are not in this bundle. Add: import 'specsnip/parts/faker'";
  throw new SpecsnipError('unresolved-module', message);
};
