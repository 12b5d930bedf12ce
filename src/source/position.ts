export interface Position {
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

/** A fault at an offset of a text. `parseText` adds the name of the file. */
export class TextFault extends Error {
  readonly position: Position;
  readonly code: string;

  constructor(message: string, text: string, offset: number, code = 'syntax-error') {
    super(message);
    this.position = createPositionFinder(text.slice(0, offset))(offset);
    this.code = code;
  }
}

/** Called for a syntax error that does not stop the reading, such as a trailing comma. */
export type OnSlip = (message: string, position: Position, pointer?: string) => void;

export function repeatedKey(key: string): string {
  return `The key "${key}" is repeated; the last one is used.`;
}

export function createPositionFinder(text: string): (offset: number) => Position {
  const starts = [0];
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) starts.push(lineEnd.lastIndex);
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  };
}

/** `openapi.yaml:12:5`, which terminals and editors turn into a link. */
export function formatPosition(name: string, { line, column }: Position): string {
  return `${name}:${line}:${column}`;
}

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** The offset after the JSON string that opens at `start`. */
export function stringEnd(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text[before] === '\\') before--;
    if ((end - before) % 2 === 1) return end + 1;
  }
  return text.length;
}
