import { unicodeEscape } from '../base/json';

export const STYLES = {
  bold: 1,
  dim: 2,
  red: 31,
  green: 32,
  yellow: 33,
  blue: 34,
  magenta: 35,
  cyan: 36,
};
export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

/** What a terminal would act on rather than show, and what reorders the text around it. */
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]|\r(?!\n)/g;

/** A document's text, made safe to show. Tabs and line breaks stay. */
export function printable(text: string): string {
  return text.replace(CONTROLS, unicodeEscape);
}

/** The same on one line, so that it cannot pass for a message or a command of its own. */
export function printableLine(text: string): string {
  return printable(text.replace(/[\r\n]+/g, ' '));
}

/** `choice` is that of `--color` or `--no-color`. */
export function wantsColor(isTerminal: boolean, choice: boolean | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (choice !== undefined) return choice;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && TERM !== 'dumb';
}

export function painter(isColored: boolean): Paint {
  return (style, text) => (isColored ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
