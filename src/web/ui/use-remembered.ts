import { useState } from 'preact/hooks';

type Setting = 'theme' | 'client' | 'export-clients';

// Storage throws where the browser denies it; a choice then lasts for as long as the page.
const fallback = new Map<Setting, string>();

function recall(setting: Setting): string | undefined {
  try {
    return fallback.get(setting) ?? localStorage.getItem(`specsnip.${setting}`) ?? undefined;
  } catch {
    return undefined;
  }
}

function remember(setting: Setting, value: string): void {
  try {
    localStorage.setItem(`specsnip.${setting}`, value);
  } catch {
    fallback.set(setting, value);
  }
}

/** A choice that outlives the page. Another version may have stored it, so check what comes back. */
export function useRemembered(setting: Setting): [string | undefined, (value: string) => void] {
  const [value, setValue] = useState(() => recall(setting));
  return [
    value,
    (next) => {
      remember(setting, next);
      setValue(next);
    },
  ];
}
