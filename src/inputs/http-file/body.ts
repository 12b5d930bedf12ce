import { isFormType, isJsonSequence, isJsonType, isMultipartType } from '../../request/media-type';
import { percentEncode } from '../../request/url';
import { graphqlText } from '../shared/graphql';
import type { Markers } from '../shared/markers';
import type { AddCaveat } from '../shared/written';

export interface BlockReading {
  readonly markers: Markers;
  readonly fill: (text: string) => string;
  readonly addCaveat: AddCaveat;
}

const INCLUDE = /^<(@[\w-]*)?[ \t]+(\S.*)$/;

function readLine(line: string, { markers, fill, addCaveat }: BlockReading): string {
  const [, expands, written] = INCLUDE.exec(line.trimEnd()) ?? [];
  if (written === undefined) return fill(line);
  const path = fill(written).replace(/^\.\//, '');
  if (expands) addCaveat(`The variables inside ${path} are not filled in.`);
  if (markers.isIn(path)) addCaveat(`A variable cannot stand in a file's name: ${path}.`);
  return markers.file(path);
}

/** JetBrains also writes `name = value &`. It encodes the variables there, and reads `%+` as a plus. */
function formLine(line: string, reading: BlockReading): string {
  const [, before, name, value = '', after] = /^(&?) ?([^\s=]+) = (.*?) ?(&?)$/.exec(line) ?? [];
  if (name === undefined) return readLine(line, reading);
  const encoded = value.replace(/%([%+&=])|\{\{[^{}]+\}\}/g, (variable, escaped?: string) =>
    percentEncode(escaped ?? reading.fill(variable)),
  );
  return `${before}${reading.fill(name)}=${encoded}${after}`;
}

export function bodyText(
  lines: readonly string[],
  mediaType: string,
  reading: BlockReading,
): string {
  const isForm = isFormType(mediaType);
  // No JSON or form has a line that starts so.
  const isStrict = isForm || isJsonType(mediaType);
  const isComment = (line: string): boolean => /^\s*(?:#|\/\/)/.test(line);
  const kept = isStrict ? lines.filter((line) => !isComment(line)) : lines;
  if (kept.some(isComment)) {
    reading.addCaveat(
      'A runner may take a line of the body that starts with # or // for a comment. The snippet sends it.',
    );
  }
  if (isForm) {
    const pairs = kept.map((line) => formLine(line.trim(), reading));
    return pairs.join('\n').replace(/\n(?=&)|(?<=&)\n/g, '');
  }
  const filled = kept.map((line) => readLine(line, reading));
  if (isMultipartType(mediaType)) return `${filled.join('\r\n')}\r\n`;
  return filled.join('\n') + (isJsonSequence(mediaType) && filled.length > 1 ? '\n' : '');
}

/** The query, and after an empty line its variables as JSON. */
export function graphqlBody(lines: readonly string[], { fill }: BlockReading): string {
  const text = fill(lines.join('\n'));
  const split = text.search(/\n[ \t]*\n(?=\{\s*["}])/);
  const query = split < 0 ? text : text.slice(0, split).trimEnd();
  const operationName = /^\s*(?:query|mutation|subscription)\s+(\w+)/m.exec(query)?.[1];
  return graphqlText(query, split < 0 ? '' : text.slice(split), operationName);
}
