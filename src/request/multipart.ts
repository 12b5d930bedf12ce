import { BINARY_TYPE } from './media-type';
import type { Body, Part } from './model';
import { concatText, displayText, type Text } from './text';

export type MultipartBody = Extract<Body, { kind: 'multipart' }>;

export interface FileChunk {
  readonly path: string;
}

/** Text to send as it is, or a file whose bytes go there. */
export type Chunk = Text | FileChunk;

export function isFileChunk(chunk: Chunk): chunk is FileChunk {
  return typeof chunk === 'object' && 'path' in chunk;
}

export interface HandMadeMultipart {
  /** With its boundary. */
  readonly contentType: string;
  /** Text and files take turns; the first and the last are text. */
  readonly chunks: readonly Chunk[];
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1) || path;
}

function quotedParameter(text: string): string {
  return `"${text.replaceAll('\\', '\\\\').replaceAll('"', '%22')}"`;
}

/** The value of a part's `Content-Disposition` header. */
export function disposition(part: Part): string {
  const fileName = part.kind === 'file' ? `; filename=${quotedParameter(baseName(part.path))}` : '';
  return `form-data; name=${quotedParameter(part.name)}${fileName}`;
}

function partHead(part: Part): string {
  const type = part.contentType ?? (part.kind === 'file' ? BINARY_TYPE : undefined);
  let head = `Content-Disposition: ${disposition(part)}\r\n`;
  if (type) head += `Content-Type: ${type}\r\n`;
  for (const { name, value } of part.headers ?? []) head += `${name}: ${value}\r\n`;
  return `${head}\r\n`;
}

/** For libraries without a multipart helper, and for parts that their helper cannot write. */
export function handMadeMultipart(
  { mediaType, parts }: MultipartBody,
  boundary = 'FormBoundary7d1a4c9e2b',
): HandMadeMultipart {
  while (
    parts.some((part) =>
      (part.kind === 'field' ? displayText(part.value) : part.content)?.includes(boundary),
    )
  ) {
    boundary += 'x';
  }
  const chunks: Chunk[] = [];
  let text: Text = '';
  for (const part of parts) {
    text = concatText(text, `--${boundary}\r\n${partHead(part)}`);
    if (part.kind === 'field') {
      text = concatText(text, part.value, '\r\n');
    } else {
      chunks.push(text, { path: part.path });
      text = '\r\n';
    }
  }
  chunks.push(concatText(text, `--${boundary}--\r\n`));
  return { contentType: `${mediaType}; boundary=${boundary}`, chunks };
}
