// The words that cannot name an argument, and how each language's SDKs spell them instead.
import { wordSet as words } from '../../../vocabulary/words';
import { KEYWORDS } from '../../shared/keywords';

const RESERVED: ReadonlyMap<string, readonly [ReadonlySet<string>, (name: string) => string]> =
  new Map([
    ['python', [words(KEYWORDS.python), (name) => `${name}_`]],
    ['csharp', [words(KEYWORDS.csharp), (name) => `@${name}`]],
    [
      'kotlin',
      [
        words(`as break class continue do else false for fun if in interface is null object package
          return super this throw true try typealias typeof val var when while`),
        (name) => `\`${name}\``,
      ],
    ],
    [
      'dart',
      [
        words(`assert break case catch class const continue default do else enum extends false final
          finally for if in is new null rethrow return super switch this throw true try var void
          while with`),
        (name) => `${name}_`,
      ],
    ],
    ['r', [words('break else for function if in next repeat while'), (name) => `\`${name}\``]],
  ]);

export function argumentName(name: string, language: string): string {
  const [reserved, escape] = RESERVED.get(language) ?? [];
  return reserved?.has(name) ? escape!(name) : name;
}
