import { SpecsnipError } from '../../base/diagnostics';
import { Faker } from './cut-code';
import { englishData } from './cut-data';
import type { English, loadEnglish as loadWhole } from './english';

const CUT: English = { Faker, englishData };

let provided: typeof loadWhole | undefined;

export function provideEnglish(load: typeof loadWhole): void {
  provided = load;
}

export const loadEnglish: typeof loadWhole = (isNamed) => {
  if (provided) return provided(isNamed);
  if (!isNamed) return CUT;
  const message = "Faker's methods are not in this bundle. Add: import 'specsnip/parts/faker'";
  throw new SpecsnipError('unresolved-module', message);
};
