import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { isFields } from '../base/read';
import { findClient, findLanguage, languageIds, registerLanguage } from './registry';
import type { Client, Language } from './types';

/** A language in which all but these may be left out. */
export type NewLanguage = Pick<Language, 'id' | 'label' | 'clients'> & Partial<Language>;

// Ids become the names of folders, and the first `_` of a target ends its language.
const CLIENT_ID = /^[a-z\d][\w.+-]*$/i;
const LANGUAGE_ID = /^(?!(?:all|popular|sdk)$)[a-z\d][a-z\d.+-]*$/i;

function refuse(problem: string): never {
  throw new SpecsnipError('invalid-plugin', problem);
}

function checkNamed(given: unknown, what: string, pattern: RegExp): void {
  if (!isFields(given)) refuse(`A ${what} must be an object with an \`id\` and a \`label\`.`);
  const { id, label } = given;
  if (typeof id !== 'string' || !pattern.test(id)) {
    refuse(`${JSON.stringify(id)} cannot be a ${what}'s \`id\`. Use a word such as "acme".`);
  }
  if (typeof label !== 'string' || label === '') refuse(`The ${what} ${id} must have a \`label\`.`);
}

function checkClient(client: Client): void {
  checkNamed(client, 'client', CLIENT_ID);
  if (typeof client.render !== 'function') {
    refuse(`The client ${client.id} must have a \`render\` function.`);
  }
}

/** Adds the target `language_client`, for every later call in this process. */
export function addClient(languageId: string, client: Client): void {
  checkClient(client);
  const language =
    findLanguage(languageId) ??
    refuse(`There is no language "${languageId}".${didYouMean(String(languageId), languageIds())}`);
  const taken = findClient(languageId, client.id)?.client;
  if (taken === client) return;
  if (taken) refuse(`The language ${languageId} already has a client "${client.id}".`);
  registerLanguage({ ...language, clients: [...language.clients, client] });
}

/** Adds a language with its clients, or replaces the one with its id. */
export function addLanguage(language: NewLanguage): void {
  checkNamed(language, 'language', LANGUAGE_ID);
  const { id, clients, extname = `.${id}` } = language;
  if (!Array.isArray(clients) || clients.length === 0) {
    refuse(`The language ${id} must have a list of \`clients\`.`);
  }
  clients.forEach(checkClient);
  if (clients.every((client) => findClient(id, client.id)?.client === client)) return;
  registerLanguage({
    fence: id,
    extname,
    fileName: `main${extname}`,
    indent: '  ',
    quote: '"',
    statementSeparator: '; ',
    ...language,
  });
}
