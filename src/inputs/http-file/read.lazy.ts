import type { Warning } from '../../base/diagnostics';
import { addTo } from '../../base/groups';
import { environmentValues } from '../shared/environment';
import type { Markers } from '../shared/markers';
import { Template } from '../shared/template';
import { ignoredScripts, type ReadRequest } from '../shared/written';
import { readWritten } from '../shared/written-request';
import { type Block, type Definition, splitHttpFile } from './blocks';
import { writeRequest } from './request';

export interface HttpFileOptions {
  readonly environment?: unknown;
  /** For the curl commands that REST Client takes in place of a request. */
  readonly readCommand: (text: string, markers: Markers) => ReadRequest[];
}

/** The definition above the request counts, or else the first one below it. */
function valueAt(definitions: readonly Definition[] = [], { line }: Block): string | undefined {
  return (definitions.findLast((each) => each.line < line) ?? definitions[0])?.value;
}

function shadowedVariable(name: string): Warning {
  const message = `The file sets @${name}, which wins over the environment, as in REST Client and httpyac.`;
  return { code: 'ignored-option', message };
}

/** httpyac's ways to write what the format cannot hold: `\{\{text\}\}` and `{{"\n"}}`. */
function fillEscaped(text: string, fill: (plain: string) => string): string {
  const pieces = text.split(/(\\\{\\\{[^{}]+\\\}\\\}|\{\{"(?:\\[nrt]|\\u[\da-f]{4}| )*"\}\})/);
  const unescape = (piece: string): string =>
    piece.startsWith('{')
      ? (JSON.parse(piece.slice(2, -2)) as string)
      : `{{${piece.slice(4, -4)}}}`;
  return pieces.map((piece, index) => (index % 2 === 0 ? fill(piece) : unescape(piece))).join('');
}

/** The requests of a .http file of VS Code's REST Client or of JetBrains. */
export function readHttpFile(text: string, options: HttpFileOptions): ReadRequest[] {
  const { definitions, blocks, scripts } = splitHttpFile(text);
  const given = environmentValues(options.environment);
  const template = new Template(text + [...given.values()].join());
  const { markers } = template;
  const byName = new Map<string, Definition[]>();
  for (const each of definitions) addTo(byName, each.name, each);
  const reported = new Set<string>();
  const scripted =
    blocks.findLast(({ line }) => line < (scripts[0] ?? 0)) ?? (scripts[0] && blocks[0]);

  return blocks.flatMap((block) => {
    const { name, description, line, head, body } = block;
    const shadowed: string[] = [];
    const lookup = (key: string): string | undefined => {
      const own = valueAt(byName.get(key), block);
      // A blank, or a reference to its own name, is there for the environment to fill.
      if (!own || own.includes(`{{${key}}}`)) return given.get(key) ?? own;
      if (given.has(key) && given.get(key) !== own && !reported.has(key)) {
        reported.add(key);
        shadowed.push(key);
      }
      return own;
    };
    const fill = (written: string): string =>
      fillEscaped(written, (plain) => template.fill(plain, lookup));
    const command = /^\s*curl\s/.test(head[0]!) && [...head, '', ...body].join('\n');
    const found = command
      ? options.readCommand(fill(command), markers)
      : [readWritten(markers, (addCaveat) => writeRequest(block, { markers, fill, addCaveat }))];
    const warnings = [...template.takeWarnings(), ...shadowed.map(shadowedVariable)];
    if (block === scripted) {
      warnings.push(ignoredScripts(scripts.length));
    }
    return found.map((read) => ({
      name,
      description,
      tags: [],
      line,
      request: read.request,
      filled: read.filled,
      warnings: [...warnings.splice(0), ...read.warnings],
    }));
  });
}
