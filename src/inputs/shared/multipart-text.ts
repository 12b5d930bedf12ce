import type { Part, PartHeader } from '../../request/model';

/** Bytes that a browser took for text, and could not read. */
export function isMangled(text: string): boolean {
  return /[\0-\x08\ufffd]/.test(text);
}

function parameter(header: string, name: string): string | undefined {
  const match = new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^;\\s]*))`, 'i').exec(header);
  return match?.[1] ?? match?.[2];
}

/** The declared boundary, else the one that the text opens with. */
export function findBoundary(mediaType: string, text: string): string | undefined {
  const declared = parameter(mediaType, 'boundary');
  if (declared && text.includes(`--${declared}`)) return declared;
  return /^--(\S{1,70})\r?\n/.exec(text)?.[1];
}

function readPart(section: string, lineEnd: string): Part | undefined {
  const split = section.indexOf(lineEnd + lineEnd);
  if (split < 0) return undefined;
  const value = section.slice(split + 2 * lineEnd.length);
  const headers: PartHeader[] = [];
  let disposition = '';
  let contentType: string | undefined;
  for (const line of section.slice(lineEnd.length, split).split(lineEnd)) {
    const [, name = '', content = ''] = /^([^:]+):\s*(.*)$/.exec(line) ?? [];
    if (/^content-disposition$/i.test(name)) disposition = content;
    else if (/^content-type$/i.test(name)) contentType = content;
    else if (name && !/^content-length$/i.test(name)) headers.push({ name, value: content });
  }
  const name = parameter(disposition, 'name')?.replaceAll('%22', '"');
  const path = parameter(disposition, 'filename');
  if (name === undefined || path === '') return undefined;
  if (path === undefined) return { kind: 'field', name, value, contentType, headers };
  // Browsers leave a file's bytes out or mangle them. Text that was kept can be sent as it is.
  const wasKept = value !== '' && !isMangled(value);
  return { kind: 'file', name, path, contentType, headers, ...(wasKept && { content: value }) };
}

/** `undefined` when the text is not parts that the model can hold. */
export function readParts(text: string, boundary: string): Part[] | undefined {
  const lineEnd = text.includes(`--${boundary}\r\n`) ? '\r\n' : '\n';
  const sections = (lineEnd + text).split(`${lineEnd}--${boundary}`).slice(1);
  if (!sections.pop()?.startsWith('--')) return undefined;
  const parts = sections.map((section) => readPart(section, lineEnd));
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** The parts of a recorded body, or `undefined` when only its text says all that it holds. */
export function parseMultipart(text: string, boundary: string): Part[] | undefined {
  const parts = readParts(text, boundary);
  const files = parts?.filter((part) => part.kind === 'file') ?? [];
  return files.length > 0 && files.every(({ content }) => content !== undefined)
    ? undefined
    : parts;
}
