export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

// Below every engine's limit on the number of arguments.
const CHUNK = 0x8000;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  }
  return btoa(binary);
}

/** The `Authorization` value of a Basic login. */
export function basicAuthorization(username: string, password: string): string {
  return `Basic ${toBase64(utf8Bytes(`${username}:${password}`))}`;
}

/** `undefined` when the escapes are not UTF-8. */
export function percentDecode(text: string): string | undefined {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
