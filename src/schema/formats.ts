const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)`;
const URI = String.raw`[a-z][a-z\d+.-]*:[^\s{}<>"\\]+`;

// Rough shapes: enough to tell one format from another, and a default such as "" or "now" from both.
const SHAPES = new Map([
  ['date', DATE],
  ['time', TIME],
  ['date-time', `${DATE}[T ]${TIME}`],
  ['duration', String.raw`P[\dYMWDTHS]+`],
  ['email', String.raw`[^\s@\\]+@[a-z\d-]+(?:\.[a-z\d-]+)+`],
  ['hostname', String.raw`[a-z\d][a-z\d.-]*`],
  ['ipv4', String.raw`(?:\d{1,3}\.){3}\d{1,3}`],
  ['ipv6', String.raw`[\da-f]*:[\da-f:.]+`],
  ['uri', URI],
  ['url', URI],
  ['uri-reference', String.raw`\S*`],
  ['uuid', String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`],
  ['byte', String.raw`(?:[a-z\d+/]{4})*(?:[a-z\d+/]{2}[a-z\d+/=]=)?`],
]);

const compiled = new Map<string, RegExp>();

/** True for a format that is not known here. */
export function fitsFormat(text: string, format: unknown): boolean {
  const shape = SHAPES.get(format as string);
  if (shape === undefined) return true;
  if (!compiled.has(shape)) compiled.set(shape, new RegExp(`^${shape}$`, 'i'));
  return compiled.get(shape)!.test(text);
}
