// The flags that the table of options gives, and how the text after one becomes a value.
import { errorMessage } from '../base/diagnostics';
import { isFields } from '../base/read';
import { conform } from '../options/check';
import { TOPICS } from '../options/table';
import type { Field, Fields, FlagSpelling, Type } from '../options/types';
import { looksLikeJson, parseText } from '../source/parse-text';
import { usageError } from './settings';

export interface Flag extends FlagSpelling {
  /** In kebab case. */
  readonly name: string;
  /** Where its value goes in the settings. */
  readonly path: readonly string[];
  readonly field: Field;
  readonly topic: string;
}

export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Whether `name=value` can give one of its members. */
function takesPairs({ map, record }: Type): boolean {
  const members = map ? [map.values] : Object.values(record?.fields ?? {}).map(({ type }) => type);
  return members.some(({ isAnything, text, words }) => isAnything ?? text ?? words);
}

/** A switch has none. */
function placeholderOf(type: Type): string | undefined {
  if (type.text ?? type.list?.text?.isPath) {
    return type.list ? 'names' : type.text!.isPath ? 'file' : 'text';
  }
  if (type.words) return type.words.includes(true) ? undefined : 'name';
  if (type.number) return 'number';
  return type.list ? 'names' : takesPairs(type) ? 'name=value' : 'json';
}

function flagsOf(fields: Fields, topic: string, above: readonly string[] = []): Flag[] {
  return Object.entries(fields).flatMap(([key, field]) => {
    const { type, scope, flag = above.length === 0 && scope !== 'program' && {} } = field;
    const path = [...above, key];
    const usual = { name: kebabCase(key), value: placeholderOf(type), path, field, topic };
    const own = [flag || []].flat().map((spelling) => ({ ...usual, ...spelling }));
    return [...own, ...flagsOf(type.record?.fields ?? {}, topic, path)];
  });
}

export const FLAGS = Object.entries(TOPICS).flatMap(([topic, options]) => flagsOf(options, topic));

function readJson(text: string, typed: string): unknown {
  let value: unknown;
  try {
    value = parseText(text, typed);
  } catch (error) {
    // Without its quotes, as some shells pass it, it was read as YAML, whose errors would confuse.
    if (looksLikeJson(text)) throw usageError(errorMessage(error));
  }
  if (isFields(value) && text.trimStart().startsWith('{')) return value;
  throw usageError(`${typed} takes a JSON object, not "${text}".`);
}

/** `undefined` when the text lacks the form that the flag asks for. */
function readText({ field: { type }, value, read }: Flag, text: string, typed: string): unknown {
  const takesMap = type.map ?? type.record;
  if (takesMap && (value === 'json' || /^\s*\{\s*["}]/.test(text))) return readJson(text, typed);
  if (read) return read(text);
  if (type.list) {
    const items = text.split(',').flatMap((item) => item.trim() || []);
    return items.length > 0 ? items : undefined;
  }
  if (type.words?.includes(true) && /^(?:true|false)$/.test(text)) return text === 'true';
  if (type.number && /^(?:0|[1-9]\d{0,14})$/.test(text)) return Number(text);
  if (!takesMap || type.text) return text;
  const [, name, member] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  return name === undefined ? type.words && text : { [name.trim()]: member };
}

/** `typed` is the flag as the user wrote it. */
export function flagValue(flag: Flag, text: string, typed: string): unknown {
  const value = readText(flag, text, typed);
  if (value === undefined) throw usageError(`${typed} takes ${flag.value}, not "${text}".`);
  return conform(value, flag.field.type, [typed], {
    isTyped: true,
    onProblem(_, message) {
      throw usageError(message.replace(`"${typed}"`, typed));
    },
  });
}
