import { looksLikeJson, parseText } from '../source/parse-text';
import { errorMessage } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { isFields } from '../base/read';
import { usageError } from './settings';

/** Turns the text after a flag into a setting's value. `flag` is its name, for messages. */
export type Reader = (text: string, flag: string) => unknown;

export const verbatim: Reader = (text) => text;

export const list: Reader = (text, flag) => {
  const items = text.split(',').map((item) => item.trim());
  if (items.some(Boolean)) return items.filter(Boolean);
  throw usageError(`${flag} needs a value.`);
};

/** A comma may be a part of a path, so only one before a slash or a star separates two. */
export const paths: Reader = (text) => text.split(/,\s*(?=[/*])/);

export const indexOrText: Reader = (text) => (/^(?:0|[1-9]\d{0,14})$/.test(text) ? +text : text);

export function integer(maximum: number): Reader {
  return (text, flag) => {
    if (/^\d+$/.test(text) && Number(text) <= maximum) return Number(text);
    throw usageError(`${flag} takes a whole number from 0 to ${maximum}, not "${text}".`);
  };
}

export function oneOf(choices: readonly string[]): Reader {
  return (text, flag) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    const hint = didYouMean(text, choices);
    throw usageError(`${flag} takes one of ${choices.join(', ')}, not "${text}".${hint}`);
  };
}

export const indentation: Reader = (text, flag) => {
  if (text === 'tab' || text === '\\t') return '\t';
  return /^[ \t]+$/.test(text) ? text : integer(16)(text, flag);
};

export const quote: Reader = (text, flag) =>
  text === '"' || text === "'" ? text : oneOf(['single', 'double'])(text, flag);

export const jsonObject: Reader = (text, flag) => {
  let value: unknown;
  try {
    value = parseText(text, flag);
  } catch (error) {
    // Without its quotes, as some shells pass it, it was read as YAML, whose errors would confuse.
    if (looksLikeJson(text)) throw usageError(errorMessage(error));
  }
  if (isFields(value) && text.trimStart().startsWith('{')) return value;
  throw usageError(`${flag} takes a JSON object, not "${text}".`);
};

/** `name=value`, or with `separator` a header's `Name: value`. */
export function pair(read: Reader = verbatim, separator = '='): Reader {
  return (text, flag) => {
    const at = text.indexOf(separator);
    if (at <= 0) throw usageError(`${flag} takes name${separator}value, not "${text}".`);
    return { [text.slice(0, at).trim()]: read(text.slice(at + 1), flag) };
  };
}

export const header: Reader = (text, flag) =>
  pair((value) => value.trim() || null, /[:=]/.exec(text)?.[0] ?? ':')(text, flag);

/** A JSON object says everything that the config file can; `read` is the short form. */
export function jsonOr(read: Reader): Reader {
  return (text, flag) => (/^\s*\{\s*["}]/.test(text) ? jsonObject : read)(text, flag);
}

/** One of the words for all, or `name=value` for one. */
export function wordOrPair(words: readonly string[], read: Reader): Reader {
  return (text, flag) => (text.includes('=') ? pair(read) : oneOf(words))(text, flag);
}
