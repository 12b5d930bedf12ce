// The commands whose output is known without running them.
import { toBase64, utf8Bytes } from '../../../base/bytes';
import type { Markers } from '../../shared/markers';
import { unescape } from '../escapes';

export interface Call {
  readonly args: readonly string[];
  readonly stdin: string | undefined;
  readonly markers: Markers;
  readonly caveats: string[];
  /** The output is the value of a Basic header, which is decoded again with its variables. */
  readonly isLogin: boolean;
}

function echo({ args, caveats }: Call): string {
  const count = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const flags = args.slice(0, count < 0 ? undefined : count);
  const text = args.slice(flags.length).join(' ');
  const letters = flags.join('');
  return (
    (letters.includes('e') ? unescape(text, caveats) : text) + (letters.includes('n') ? '' : '\n')
  );
}

function printf({ args, caveats }: Call): string | undefined {
  const [format = '', ...values] = args[0] === '--' ? args.slice(1) : args;
  const pieces = format.split(/(%[^]?)/);
  const holes = pieces.filter((piece, index) => index % 2 === 1 && piece !== '%%');
  if (holes.some((hole) => !/^%[sbd]$/.test(hole)) || values.length * format.length > 1e8) {
    return undefined;
  }
  let output = '';
  let next = 0;
  do {
    pieces.forEach((piece, index) => {
      if (index % 2 === 0) output += unescape(piece, caveats);
      else if (piece === '%%') output += '%';
      else if (piece === '%b') output += unescape(values[next++] ?? '', caveats);
      else output += values[next++] ?? '';
    });
  } while (holes.length > 0 && next < values.length);
  return output;
}

function cat({ args, stdin, markers }: Call): string | undefined {
  if (args.length === 0 || (args.length === 1 && args[0] === '-')) return stdin;
  if (args.some((arg) => arg.startsWith('-'))) return undefined;
  return args.map((path) => markers.file(path)).join('');
}

function base64({ args, stdin, markers, isLogin }: Call): string | undefined {
  const isPlain = /^(?:-w ?0|--wrap=0)?$/.test(args.join(' '));
  if (!isPlain || stdin === undefined) return undefined;
  const isReadBack = isLogin && /^.*:.*$/.test(stdin) && markers.filesIn(stdin).length === 0;
  if (markers.isIn(stdin) && !isReadBack) return undefined;
  return `${toBase64(utf8Bytes(stdin))}\n`;
}

/** The usual ways to encode a variable for JSON or for a URL. */
function encoder({ args, stdin = '', markers }: Call): string | undefined {
  const script = args.at(-1) ?? '';
  if (!markers.isWhole(stdin)) return undefined;
  if (script.startsWith(String.raw`s/["\\]/\\&/g`)) return markers.encoded(stdin, 'json');
  return /^s\/%\/%25\/g|^@uri$/.test(script) ? markers.encoded(stdin, 'query') : undefined;
}

/** Each gives `undefined` when it cannot tell. */
export const BUILTINS = new Map<string, (call: Call) => string | undefined>([
  ['echo', echo],
  ['printf', printf],
  ['cat', cat],
  ['base64', base64],
  ['sed', encoder],
  ['jq', encoder],
]);
