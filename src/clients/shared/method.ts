const CAPITALIZED = new Map(
  ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Head', 'Options'].map((name) => [
    name.toUpperCase(),
    name,
  ]),
);

/** `Post` for `POST`, as many libraries name it; `undefined` for a method that few have a name for. */
export function capitalizedMethod(method: string): string | undefined {
  return CAPITALIZED.get(method);
}
