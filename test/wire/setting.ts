/** Where a snippet ran. */
export interface Setting {
  env: Record<string, string>;
  files: Record<string, Buffer>;
  /** What `Host` must say. Unchecked when absent. */
  host?: string;
  /** The library's own headers beyond the usual, as patterns for `name: value`. */
  ownHeaders?: RegExp[];
}

/** The text with its variables filled in. */
export function plain(text, env): string {
  if (typeof text === 'string') return text;
  const fill = ({ env: name, encoding }) =>
    encoding === 'path' ? encodeURIComponent(env[name]) : env[name];
  return text.map((part) => (typeof part === 'string' ? part : fill(part))).join('');
}
