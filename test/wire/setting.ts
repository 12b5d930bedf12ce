/** Where a snippet ran. */
export interface Setting {
  env: Record<string, string>;
  files: Record<string, Buffer>;
  /** What `Host` must say. Unchecked when absent. */
  host?: string;
  /** The library's own headers beyond the usual, as patterns for `name: value`. */
  ownHeaders?: RegExp[];
}

const ENTITIES = { amp: 38, lt: 60, gt: 62, quot: 34, apos: 39, '#x27': 39, '#039': 39 };
const ENCODERS = {
  path: encodeURIComponent,
  xml: (value) => value.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`),
  csv: (value) => value.replaceAll('"', '""'),
};

/** Libraries spell XML's escapes in several ways. */
export function withNumericEntities(xml: string): string {
  return xml.replace(/&(#?\w+);/g, (all, name) => (ENTITIES[name] ? `&#${ENTITIES[name]};` : all));
}

/** The text with its variables filled in. */
export function plain(text, env): string {
  if (typeof text === 'string') return text;
  const fill = ({ env: name, encoding }) => (ENCODERS[encoding] ?? String)(env[name]);
  return text.map((part) => (typeof part === 'string' ? part : fill(part))).join('');
}
