export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data';
export const BINARY_TYPE = 'application/octet-stream';

/** The type without its parameters, in lower case. */
export function essence(mediaType: string): string {
  if (mediaType === JSON_TYPE || mediaType === FORM_TYPE) return mediaType;
  const end = mediaType.indexOf(';');
  return (end < 0 ? mediaType : mediaType.slice(0, end)).trim().toLowerCase();
}

export function isJsonType(mediaType: string): boolean {
  return mediaType === JSON_TYPE || /(?:\/(?:x-)?|\+)json$/.test(essence(mediaType));
}

export function isXmlType(mediaType: string): boolean {
  return /[/+]xml$/.test(essence(mediaType));
}

export function isFormType(mediaType: string): boolean {
  return essence(mediaType) === FORM_TYPE;
}

export function isMultipartType(mediaType: string): boolean {
  return essence(mediaType).startsWith('multipart/');
}

/** JSON Lines and its kin: one JSON value after another. */
export function isJsonSequence(mediaType: string): boolean {
  return /(?:jsonl|jsonlines|json-lines|ndjson|json-seq|stream\+json)$/.test(essence(mediaType));
}

/** Server-sent events, or a sequence of JSON values. */
export function isStreamType(mediaType: string): boolean {
  if (mediaType === JSON_TYPE) return false;
  return essence(mediaType) === 'text/event-stream' || isJsonSequence(mediaType);
}
