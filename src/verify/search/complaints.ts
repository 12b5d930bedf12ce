// What an error asks of a field, from its structured details and from its text.
import { fromJson, type JsonObject } from '../../base/json';
import { asFields, asNumber, asText, asTexts, type Fields } from '../../base/read';
import {
  ALLOWED_VALUES_START,
  FORMAT_WORDS,
  REPEATED_INPUT,
  SAYS_MISSING,
  SAYS_UNEXPECTED,
  TYPE_WORDS,
} from '../../vocabulary/errors';
import type { HttpResponse } from '../send/types';
import { type Statement, statementsOf } from './message';

/** What a value must be. A bound is on a number, on the length of a text, or on that of a list. */
export interface Rules {
  readonly enum?: readonly unknown[];
  readonly pattern?: string;
  readonly type?: string;
  readonly format?: string;
  readonly min?: number;
  readonly max?: number;
}

export interface Complaint {
  readonly text: string;
  /** The names that lead to the field, where the format has a place for them. */
  readonly path?: readonly string[];
  readonly kind?: 'missing' | 'unexpected';
  readonly rules: Rules;
}

const LONGEST_TEXT = 1000;
const MOST_COMPLAINTS = 30;

function typeNamed(word: unknown): string | undefined {
  return TYPE_WORDS.find(([, names]) => names.test(String(word).toLowerCase()))?.[0];
}

export function quotedIn(text: string): string[] {
  return [...text.matchAll(/(?<!\w)["'`“‘]([^"'`”’]{1,100})["'`”’](?!\w)/g)].map(
    ([, each]) => each!,
  );
}

/** "must be one of: a, b or c", "Expected 'a' | 'b', received 'x'". */
export function listedIn(text: string): unknown[] | undefined {
  for (const { index, 0: start } of text.matchAll(ALLOWED_VALUES_START)) {
    const rest = text
      .slice(index + start.length)
      .split(/\b(?:received|got|but|not|instead)\b|\.(?:\s|$)|;/)[0]!;
    if (/^\W*["'`“‘]/.test(rest)) return quotedIn(rest);
    const words = (
      /^[\s:]*[[({]([^\])}]*)/.exec(rest)?.[1]?.split(/[\s,|]+/) ??
      rest.replace(/^[\s:]+/, '').split(/\s*(?:,\s*or\b|[,|]|\bor\b)\s*/)
    )
      .map((word) => word.trim())
      .filter(Boolean);
    const isList = words.length > (/be$|either$|expected$/i.test(start) ? 1 : 0);
    if (isList && words.every((word) => /^[\w./+:-]+$/.test(word) && !typeNamed(word)))
      return words;
  }
  return /["'`],? or ["'`]/.test(text) && !SAYS_MISSING.test(text) ? quotedIn(text) : undefined;
}

function boundsIn(text: string): Pick<Rules, 'min' | 'max'> {
  const after = (words: string): number | undefined =>
    asNumber(new RegExp(`(?:${words})(?: of| is|:)? ?(-?\\d+(?:\\.\\d+)?)`, 'i').exec(text)?.[1]);
  const [, from, to] =
    /(?:between|range|from) \[?(-?\d+)(?: and | to |, ?|-|\.\.)(-?\d+)/i.exec(text) ?? [];
  const exact = after('exactly');
  const not = (words: string): string => `(?:no|not|n't|cannot)(?: be| have)? (?:${words}) than`;
  const [more, less] = ['greater|more|longer|larger', 'less|fewer|shorter|smaller'];
  const least = after(
    `at least|(?:${more}) than or equal to|>=|minimum(?: length| value)?|${not(less)}`,
  );
  const most = after(
    `at most|(?:${less}) than or equal to|<=|maximum(?: length| value)?|exceeds?|up to|${not(more)}`,
  );
  const above = most === undefined ? after(`(?:${more}) than|>`) : undefined;
  const below = least === undefined ? after(`(?:${less}) than|<`) : undefined;
  const positive = /positive/i.test(text) ? 1 : undefined;
  return {
    min: asNumber(from) ?? exact ?? least ?? (above === undefined ? positive : above + 1),
    max: asNumber(to) ?? exact ?? most ?? (below === undefined ? undefined : below - 1),
  };
}

function rulesInText(text: string): Rules {
  const typeWords = text.matchAll(
    /\b(?:(?:be|not|expect\w*)(?: of)?(?: type| an?)?(?: valid)?|of type|a valid):? ["'`]?(\w+)/gi,
  );
  const pattern =
    /(?:match\w*|pattern|regexp?|expression)[^"'`/^]{0,30}(["'`/])(.+)\1/i.exec(text)?.[2] ??
    /\^\S+\$/.exec(text)?.[0] ??
    /(?:must match|pattern:?) (\S*[[\\]\S+)/i.exec(text)?.[1];
  const isAboutFormat = /valid|format|must be|should be|pars/i.test(text);
  return {
    enum: pattern ? undefined : listedIn(text),
    pattern: pattern?.replace(/^\/(.*)\/$/, '$1'),
    type: [...typeWords].map(([, word]) => typeNamed(word)).find(Boolean),
    format: isAboutFormat ? FORMAT_WORDS.find(([, words]) => words.test(text))?.[0] : undefined,
    ...(!pattern && boundsIn(text)),
  };
}

/** Ajv has them in `params`, Pydantic in `ctx`, and zod beside the message. */
function rulesInDetails(details: Fields): Rules {
  const { keyword, params } = details;
  const all = { ...details, ...asFields(details.ctx), ...asFields(params) };
  if (asText(keyword) && all.limit !== undefined) all[asText(keyword)!] = all.limit;
  const first = (...names: string[]): unknown =>
    names.map((name) => all[name]).find((each) => each != null);
  const bound = (inclusive: string[], exclusive: string[], step: number): number | undefined => {
    const [within, beyond] = [asNumber(first(...inclusive)), asNumber(first(...exclusive))];
    if (within !== undefined) return all.inclusive === false ? within + step : within;
    return beyond === undefined ? undefined : beyond + step;
  };
  const members = first(
    'allowedValues',
    'allowed_values',
    'allowed',
    'options',
    'values',
    'permitted',
    'enum_values',
    'enum',
    'choices',
  );
  return {
    enum: Array.isArray(members)
      ? members
      : all.allowedValue === undefined
        ? undefined
        : [all.allowedValue],
    pattern: asText(all.pattern)?.replace(/^\/(.*)\/[a-z]*$/, '$1'),
    type: typeNamed(keyword === 'type' ? asFields(params).type : all.expected),
    format: keyword === 'format' ? asText(all.format) : undefined,
    min: bound(
      ['minimum', 'minLength', 'minItems', 'min_length', 'ge', 'min'],
      ['gt', 'exclusiveMinimum'],
      1,
    ),
    max: bound(
      ['maximum', 'maxLength', 'maxItems', 'max_length', 'le', 'max'],
      ['lt', 'exclusiveMaximum'],
      -1,
    ),
  };
}

function defined(rules: Rules): Rules {
  return Object.fromEntries(Object.entries(rules).filter(([, value]) => value !== undefined));
}

function toComplaints({
  text: whole,
  place,
  details = new Map() as JsonObject,
}: Statement): Complaint[] {
  const text = whole.slice(0, LONGEST_TEXT).replace(REPEATED_INPUT, '');
  const fields = asFields(fromJson(details));
  const { missingProperty, additionalProperty } = asFields(fields.params);
  const code = [fields.code, fields.type, fields.keyword].map(asText).join(' ');
  const isUnexpected = SAYS_UNEXPECTED.test(text) || /extra|additional|unrecognized/i.test(code);
  const isMissing =
    SAYS_MISSING.test(text) || /missing|required|Not(?:Null|Blank|Empty)|blank/.test(code);
  const kind = isUnexpected ? 'unexpected' : isMissing ? 'missing' : undefined;
  const rules = { ...defined(rulesInText(text)), ...defined(rulesInDetails(fields)) };
  const path = place?.split(/[./[\]#$]+/).filter(Boolean);
  // Ajv and zod give the place of the object, and name its members apart.
  const members = asTexts(missingProperty ?? additionalProperty ?? fields.keys);
  if (members.length === 0) return [{ text, path: path?.length ? path : undefined, kind, rules }];
  return members.map((name) => ({ text, path: [...(path ?? []), name], kind, rules: {} }));
}

export function complaintsOf(response: HttpResponse): Complaint[] {
  return statementsOf(response)
    .flatMap((each) =>
      each.place ? each : each.text.split(/\n|; (?=\S+ )/).map((text) => ({ ...each, text })),
    )
    .slice(0, MOST_COMPLAINTS)
    .flatMap(toComplaints);
}
