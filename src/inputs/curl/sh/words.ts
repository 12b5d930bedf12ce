import { unescape } from '../escapes';
import { Cursor, type Script, type SimpleCommand, type Word, type WordPart } from './syntax';

export interface WordReading {
  readonly cursor: Cursor;
  readonly command: SimpleCommand;
  /** Reads a script up to its closing parenthesis. */
  readonly readNested: (cursor: Cursor) => Script;
}

// `<pet_id>` would be two redirections, but a guide means a blank to fill in.
const BARE = /(?:[^\s'"\\$`|&;()<>]+|<[\w.-]+>)/y;
const VARIABLE = /\$(?:env:)?([A-Za-z_]\w*)|\$\{([A-Za-z_]\w*)([^}\n]*)\}/y;
const OTHER_EXPANSION = /\$(?:\(\([^\n]*?\)\)|\{\{[^}\n]*\}\}|\{[^}\n]*\}|[\d@*#?$!])/y;
const BACKTICKS = /`([^`]*)`/y;

function unclosed(quote: string, { cursor, command }: WordReading): string {
  command.fault ??= `A quote (${quote}) is not closed.`;
  // The commands on later lines may be whole.
  cursor.take(/.*/y);
  return '';
}

function readExpansion(quoted: boolean, reading: WordReading): WordPart | undefined {
  const { cursor } = reading;
  const start = cursor.at;
  const variable = cursor.take(VARIABLE);
  if (variable) {
    const operation = variable[3] || undefined;
    return { kind: 'variable', name: (variable[1] ?? variable[2])!, quoted, operation };
  }
  const other = cursor.take(OTHER_EXPANSION);
  if (other) return { kind: 'substitution', source: other[0] };
  const backticks = cursor.take(BACKTICKS);
  if (!backticks && !cursor.take(/\$\(/y)) return undefined;
  const script = reading.readNested(backticks ? new Cursor(backticks[1]!) : cursor);
  return { kind: 'substitution', source: cursor.text.slice(start, cursor.at), script };
}

/** The inside of double quotes, or with `isDocument` the whole text as a here-document. */
export function readExpanding(reading: WordReading, isDocument = false): Word {
  const { cursor } = reading;
  const start = cursor.at;
  const [plain, escape] = isDocument
    ? [/[^\\$`]+/y, /\\([\\$`\n])/y]
    : [/[^"\\$`]+/y, /\\(["\\$`\n])/y];
  const word: Word = [''];
  while (!cursor.isDone) {
    if (!isDocument && cursor.take(/"/y)) return word;
    word.push(
      cursor.take(plain)?.[0] ??
        cursor.take(escape)?.[1]!.replace('\n', '') ??
        readExpansion(true, reading) ??
        cursor.take(/[^]/y)![0],
    );
  }
  if (isDocument) return word;
  cursor.at = start;
  return [unclosed('"', reading)];
}

function readDollarQuoted(reading: WordReading): string {
  const { cursor, command } = reading;
  const { text, at: start } = cursor;
  for (let at = start; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] !== "'") continue;
    cursor.at = at + 1;
    return unescape(text.slice(start, at), command.caveats);
  }
  return unclosed("'", reading);
}

function readPiece(reading: WordReading): Word | undefined {
  const { cursor } = reading;
  const bare = cursor.take(BARE);
  if (bare) return [bare[0]];
  if (cursor.take(/'/y)) return [cursor.take(/([^']*)'/y)?.[1] ?? unclosed("'", reading)];
  if (cursor.take(/\$'/y)) return [readDollarQuoted(reading)];
  if (cursor.take(/\$?"/y)) return readExpanding(reading);
  // A continuation ends the word where a flag follows, as in `'…'\` with no blank before it.
  if (cursor.sees(/\\[ \t\xa0]*\n\s|\\[ \t\xa0]+\n|\\$|`[ \t]*\n/y)) return undefined;
  const escaped = cursor.take(/\\([^])/y);
  if (escaped) return escaped[1] === '\n' ? [] : [escaped[1]!];
  const part = readExpansion(false, reading) ?? cursor.take(/[$`]/y)?.[0];
  return part === undefined ? undefined : [part];
}

/** `undefined` when no word starts here. */
export function readWord(reading: WordReading): Word | undefined {
  const start = reading.cursor.at;
  const pieces: Word[] = [];
  if (reading.cursor.sees(/[‘’“”]/y)) {
    reading.command.fault ??= 'It has typographic quotes. Replace them by plain ones.';
  }
  for (let piece = readPiece(reading); piece; piece = readPiece(reading)) pieces.push(piece);
  return reading.cursor.at > start ? pieces.flat() : undefined;
}
