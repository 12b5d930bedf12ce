import { allTargets, findTarget, languageIds, type Target } from '../../clients/registry';
import { didYouMean } from '../../base/nearest';
import { invalidType, invalidValue } from '../../values/spec';

// The Python package's own targets. They win where a language or an implementation stands alone.
const ORIGINALS = ['python_requests', 'javascript_fetch', 'shell_curl'];

function lowerCased(name: unknown, option: string): string | undefined {
  if (name == null || typeof name === 'string') return name?.toLowerCase();
  throw invalidType(`"${option}" must be a string.`);
}

export function inferTarget(givenLanguage: unknown, givenImpl: unknown): Target {
  const language = lowerCased(givenLanguage, 'language')?.replace(/^bash$/, 'shell');
  const impl = lowerCased(givenImpl, 'impl');
  const offered = [...ORIGINALS.flatMap((id) => findTarget(id) ?? []), ...allTargets()].filter(
    (target) => language === undefined || target.language.id === language,
  );
  if (offered.length === 0) {
    const hint = didYouMean(language!, languageIds());
    throw invalidValue(`Unknown language ${JSON.stringify(givenLanguage)}.${hint}`);
  }
  const found = offered.find(
    ({ client }) => impl === undefined || client.id === impl || client.aliases?.includes(impl),
  );
  if (found) return found;
  const hint = didYouMean(impl!, new Set(offered.map(({ client }) => client.id)));
  const where = language === undefined ? '' : ` for ${language}`;
  throw invalidValue(`Unknown implementation ${JSON.stringify(givenImpl)}${where}.${hint}`);
}
