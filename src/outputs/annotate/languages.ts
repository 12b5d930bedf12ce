import type { Target } from '../../clients/registry';

/** Other names that people give to a language, by the name that we compare. */
const OTHER_NAMES = {
  shell: ['curl', 'bash', 'sh', 'zsh', 'console', 'httpie', 'wget'],
  javascript: ['js', 'node', 'nodejs', 'node.js'],
  typescript: ['ts'],
  cmd: ['bat', 'batch'],
  python: ['py', 'python3'],
  go: ['golang'],
  csharp: ['c#', 'cs', 'dotnet', '.net'],
  ruby: ['rb'],
  rust: ['rs'],
  kotlin: ['kt'],
  objc: ['objective-c', 'objectivec'],
  powershell: ['pwsh', 'ps1'],
  dart: ['flutter'],
};

/** One name for all spellings of a language: `cURL`, `bash` and `Shell + Curl` give `shell`. */
export function languageKey(lang: string): string {
  const name = /^[\w#.-]*(?:\+\+)?/.exec(lang.trim().toLowerCase())![0];
  return Object.entries(OTHER_NAMES).find(([, names]) => names.includes(name))?.[0] ?? name;
}

/** Tells the targets that `skipCovered` leaves out, given the languages of the hand-written samples. */
export function coverageTest(
  written: readonly string[],
  { skipCovered }: { skipCovered?: boolean },
): (lang: string, target: Target) => boolean {
  const covered = new Set(skipCovered ? written.map(languageKey) : []);
  return (lang, target) =>
    covered.size > 0 && [lang, target.language.id].some((name) => covered.has(languageKey(name)));
}
