import { jsonString } from '../../base/json';

/** Some appliers read no escapes, so the quotes are those that need none. */
export function quoted(text: string): string {
  if (text.includes("'") && !text.includes('"')) return jsonString(text);
  return `'${jsonString(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** An RFC 9535 path that selects exactly these keys. */
export function jsonPath(keys: readonly string[]): string {
  const steps = keys.map((key) => (/^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${quoted(key)}]`));
  return `$${steps.join('')}`;
}
