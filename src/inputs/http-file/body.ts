import { isFormType, isJsonSequence, isJsonType, isMultipartType } from '../../request/media-type';
import { graphqlText } from '../shared/graphql';
import type { Markers } from '../shared/markers';
import type { Doubt } from '../shared/written';

export interface BlockReading {
  readonly markers: Markers;
  readonly fill: (text: string) => string;
  readonly doubt: Doubt;
}

const INCLUDE = /^<(@[\w-]*)?[ \t]+(\S.*)$/;

function readLine(line: string, { markers, fill, doubt }: BlockReading): string {
  const [, expands, written] = INCLUDE.exec(line.trimEnd()) ?? [];
  if (written === undefined) return fill(line);
  const path = fill(written).replace(/^\.\//, '');
  if (expands) doubt(`The variables inside ${path} are not filled in.`);
  if (markers.isIn(path)) doubt(`A variable cannot stand in a file's name: ${path}.`);
  return markers.file(path);
}

export function bodyText(
  lines: readonly string[],
  mediaType: string,
  reading: BlockReading,
): string {
  const isForm = isFormType(mediaType);
  // No JSON or form has a line that starts so.
  const isStrict = isForm || isJsonType(mediaType);
  const kept = isStrict ? lines.filter((line) => !/^\s*(?:#|\/\/)/.test(line)) : lines;
  const filled = kept.map((line) => readLine(line, reading));
  if (isForm) {
    // JetBrains also writes `name = value &`.
    const pairs = filled.map((line) =>
      line.trim().replace(/^(&?) ?([^\s=]+) = (.*?) ?(&?)$/, '$1$2=$3$4'),
    );
    return pairs.join('\n').replace(/\n(?=&)|(?<=&)\n/g, '');
  }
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
