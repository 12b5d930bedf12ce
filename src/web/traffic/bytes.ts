import { hex } from '../../clients/shared/escape';

/** `undefined` for bytes that are not text in that encoding, or for an unknown encoding. */
export function toText(bytes: Uint8Array, encoding = 'utf-8'): string | undefined {
  try {
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}

const BYTES_PER_LINE = 16;

/** Lines of an offset, sixteen bytes and their ASCII, as `hexdump -C` prints them. */
export function hexDump(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const line = [...bytes.subarray(at, at + BYTES_PER_LINE)];
    const digits = line.map((byte, index) => (index === 8 ? ' ' : '') + hex(byte, 2)).join(' ');
    const ascii = String.fromCharCode(...line).replace(/[^ -~]/g, '.');
    lines.push(`${hex(at, 8)}  ${digits.padEnd(BYTES_PER_LINE * 3)}  |${ascii}|`);
  }
  return lines.join('\n');
}
