import { asFields } from '../base/read';

/**
 * The root key under which a loaded Arazzo document holds its source descriptions by name. One that
 * could not be read is a sentence that says why.
 */
export const SOURCES_KEY = 'x-specsnip-sources';

export function isArazzo(data: unknown): boolean {
  const { arazzo, openapi, swagger } = asFields(data);
  return arazzo != null && (openapi ?? swagger) == null;
}
