// The words that cannot name an argument, and how each language's SDKs spell them instead.

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const RESERVED: ReadonlyMap<string, readonly [ReadonlySet<string>, (name: string) => string]> =
  new Map([
    [
      'python',
      [
        words(`and as assert async await break class continue def del elif else except finally for
          from global if import in is lambda nonlocal not or pass raise return try while with yield`),
        (name) => `${name}_`,
      ],
    ],
    [
      'csharp',
      [
        words(`abstract as base bool break byte case catch char checked class const continue decimal
          default delegate do double else enum event explicit extern false finally fixed float for
          foreach goto if implicit in int interface internal is lock long namespace new null object
          operator out override params private protected public readonly ref return sbyte sealed
          short sizeof stackalloc static string struct switch this throw true try typeof uint ulong
          unchecked unsafe ushort using virtual void volatile while`),
        (name) => `@${name}`,
      ],
    ],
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
