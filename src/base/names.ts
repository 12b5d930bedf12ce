/** `X-Api-Key` gives `API_KEY`: a portable name for an environment variable. */
export function variableName(name: string): string {
  const words = name.replace(/^x-/i, '').replace(/([a-z])([A-Z])/g, '$1_$2');
  const upper = words.toUpperCase().replace(/[^A-Z\d]+/g, '_');
  return upper.replace(/^_|_$/g, '').replace(/^(?=\d|$)/, 'SECRET_');
}

/** The name, or else the first of `name-2`, `name-3`, … that is free. */
export function unusedName(name: string, taken: Pick<ReadonlySet<string>, 'has'>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}-${count}`;
  return free;
}
