type Patterns = typeof import('./patterns.lazy');

let loaded: Patterns | undefined;

/** The parser loads only when a schema has a pattern. */
export function patterns(): Patterns {
  return (loaded ??= require('./patterns.lazy') as Patterns);
}
