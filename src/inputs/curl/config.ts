const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', v: '\v' };

/** The arguments in a file for `--config`: a flag on each line, with or without its dashes. */
export function configArguments(text: string): string[] {
  return text.split(/\r?\n/).flatMap((line) => {
    const [, name, rest = ''] = /^\s*([^\s#=:][^\s=:]*)[\s=:]*(.*)$/.exec(line) ?? [];
    if (name === undefined) return [];
    const flag = name.startsWith('-') ? name : `--${name}`;
    if (!rest.startsWith('"')) return rest.trim() === '' ? [flag] : [flag, rest.split(/\s/, 1)[0]!];
    const quoted = rest
      .slice(1)
      .replace(/\\(.)|".*/g, (_, letter = '') => ESCAPES[letter as string] ?? letter);
    return [flag, quoted];
  });
}
