// The name that Hey API gives to an operation's function, with its default settings.
import type { OperationCall } from '../../../request/operation';

// Only those that a camel-case name can be.
const RESERVED = new Set(
  `any arguments as async atob await bigint boolean break btoa case catch class clearInterval
  clearTimeout console const continue crypto debugger default delete do document else enum eval
  export exports extends false fetch finally for from function global globalThis history if
  implements import in instanceof interface let location module namespace navigator never new null
  number package performance private process protected public queueMicrotask require return
  setInterval setTimeout static string structuredClone super switch symbol this throw true try type
  typeof undefined unknown var void while window with yield`.split(/\s+/),
);

// A word starts at a capital after a small letter, or before one: but `IDs` is one word.
const WORD_START =
  /(?<=\p{Ll})(?=\p{Lu})|(?=\p{Lu}[^\P{Ll}s])|(?<=[^\p{Ll}-]\p{Lu})(?=\p{Lu}s[^\p{Lu}])/gu;

function camelCase(text: string): string {
  return text
    .trim()
    .replace(WORD_START, '-')
    .toLowerCase()
    .replace(/^[_.$+:\- `\\[\](){}/]+/, '')
    .replace(/(?<=\d)\p{L}(?![_.-])/gu, (letter) => letter.toUpperCase())
    .replace(/[_.$+:\- `\\[\](){}/]+([\p{L}\p{N}]|$)/gu, (_, first: string) => first.toUpperCase());
}

export function functionName({ operationId, method, path }: OperationCall): string {
  const fromPath = `${method.toLowerCase()}-${path.replace(/\{(.*?)}/g, 'by-$1')}`;
  const words = operationId ?? fromPath.replace(/[^\p{ID_Continue}]/gu, '-');
  const name = camelCase(words).replace(/[^\p{ID_Continue}]/gu, '_');
  if (RESERVED.has(name)) return `${name}_`;
  return /^\p{ID_Start}|^_/u.test(name) ? name : `_${name}`;
}
