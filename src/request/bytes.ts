export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The `Authorization` value of a Basic login. */
export function basicAuthorization(username: string, password: string): string {
  const bytes = utf8Bytes(`${username}:${password}`);
  return `Basic ${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}
