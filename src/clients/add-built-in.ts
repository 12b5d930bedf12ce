import { addClient as addToRegistered } from './add';
import { BUILT_IN_LANGUAGES } from './languages';
import { findClient, registerLanguage } from './registry';
import type { Client } from './types';

/** One that is there already, perhaps with a plug-in's clients, stays as it is. */
export function addBuiltInLanguages(): void {
  for (const language of BUILT_IN_LANGUAGES)
    if (!findClient(language.id)) registerLanguage(language);
}

/** Adds the target `language_client`, for every later call in this process. */
export function addClient(languageId: string, client: Client): void {
  // A plug-in may be loaded before `specsnip` itself.
  if (!findClient(languageId)) addBuiltInLanguages();
  addToRegistered(languageId, client);
}
