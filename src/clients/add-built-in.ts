import { addClient as addToRegistered } from './add';
import { BUILT_IN_LANGUAGES } from './languages';
import { findClient, offerLanguage } from './registry';
import type { Client } from './types';

export function addBuiltInLanguages(): void {
  for (const id in BUILT_IN_LANGUAGES) offerLanguage(id, BUILT_IN_LANGUAGES[id]!);
}

/** Adds the target `language_client`, for every later call in this process. */
export function addClient(languageId: string, client: Client): void {
  // A plug-in may be loaded before `specsnip` itself.
  if (!findClient(languageId)) addBuiltInLanguages();
  addToRegistered(languageId, client);
}
