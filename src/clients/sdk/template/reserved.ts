// The words that cannot name an argument, and how each language's SDKs spell them instead.
import { wordSet } from '../../../vocabulary/words';
import { KEYWORDS } from '../../shared/keywords';

const RESERVED: ReadonlyMap<string, readonly [ReadonlySet<string>, (name: string) => string]> =
  new Map([
    ['python', [wordSet(KEYWORDS.python), (name) => `${name}_`]],
    ['csharp', [wordSet(KEYWORDS.csharp), (name) => `@${name}`]],
    [
      'kotlin',
      [
        wordSet(`as break class continue do else false for fun if in interface is null object package
          return super this throw true try typealias typeof val var when while`),
        (name) => `\`${name}\``,
      ],
    ],
    [
      'dart',
      [
        wordSet(`assert break case catch class const continue default do else enum extends false final
          finally for if in is new null rethrow return super switch this throw true try var void
          while with`),
        (name) => `${name}_`,
      ],
    ],
    ['r', [wordSet('break else for function if in next repeat while'), (name) => `\`${name}\``]],
  ]);

export function argumentName(name: string, language: string): string {
  const [reserved, escape] = RESERVED.get(language) ?? [];
  return reserved?.has(name) ? escape!(name) : name;
}
