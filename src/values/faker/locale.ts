import { SpecsnipError } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import { fullFaker } from './locales.node';

export const ENGLISH = 'en';

const settled = new Map<string, string>();

function findLocale(wanted: string): string {
  const names = fullFaker.locales();
  if (!names) return wanted;
  const key = wanted.toLowerCase().replaceAll('-', '_');
  const language = key.split('_', 1)[0]!;
  const found =
    names.find((name) => name.toLowerCase() === key) ??
    names.find((name) => name === language) ??
    names.find((name) => name.startsWith(`${language}_`));
  if (found) return found;
  const message = `Unknown locale ${JSON.stringify(wanted)}.${didYouMean(wanted, names)}`;
  throw new SpecsnipError('invalid-option', message);
}

/** Faker's name for a locale (`de-DE` is `de`). Throws for one that faker does not have. */
export function checkLocale(locale: string | undefined): string {
  if (locale == null || /^en(?:[-_]us)?$/i.test(locale)) return ENGLISH;
  if (!settled.has(locale)) settled.set(locale, findLocale(String(locale)));
  return settled.get(locale)!;
}
