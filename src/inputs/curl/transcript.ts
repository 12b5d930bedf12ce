// Takes away what guides and terminals print around commands. Every line keeps its number.

const FENCE = /^\s*(?:```|~~~)\s*([\w-]*)/;
const SHELL_FENCE = /^(?:|(?:ba|z)?sh|shell.*|console|terminal|curl|cmd|bat.*|powershell|te?xt)$/i;
const PROMPT =
  /^\s*(?:(?:\(\w+\) )?(?:\[?[\w.-]+@[\w.-]+[^$#%\n]{0,80}[$#%]|[$%❯➜]) +|(?:PS )?[A-Z]:\\[^>]*> *|(?:>|\d+\.|[A-Z][\w ]*:) +(?=curl\s))/;

function insideFences(lines: string[]): string[] {
  const firstFence = lines.findIndex((line) => FENCE.test(line));
  const firstCall = lines.findIndex((line) => /^\s*(?:\$ )?curl\s/.test(line));
  if (firstFence < 0 || (firstCall >= 0 && firstCall < firstFence)) return lines;
  let language: string | undefined;
  return lines.map((line) => {
    const fence = FENCE.exec(line);
    if (fence) language = language === undefined ? fence[1] : undefined;
    if (language === undefined) return line.startsWith('#') ? line : '';
    return !fence && SHELL_FENCE.test(language) ? line : '';
  });
}

/** A terminal puts `> ` before each further line of a command. */
function withoutSecondPrompts(lines: string[]): string[] {
  let isContinued = false;
  return lines.map((line) => {
    const isSecond = isContinued && /^>(?: |$)/.test(line) && !PROMPT.test(line);
    isContinued = isSecond || PROMPT.test(line);
    return isSecond ? line.slice(2) : line;
  });
}

export function commandLines(text: string): string {
  const lines = text.replace(/^\ufeff+/, '').split(/\r\n?|\n/);
  return withoutSecondPrompts(insideFences(lines)).join('\n');
}

/** The length of the prompt that a line starts with. */
export function promptLength(line: string): number {
  return PROMPT.exec(line)?.[0].length ?? 0;
}
