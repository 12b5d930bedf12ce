import type { Json } from '../../base/json';
import { MAX_STRING_LENGTH } from '../../schema/limits';
import { patterns } from '../../schema/pattern';
import type { Sampling } from '../sample/sampling';
import type { View } from '../../schema/view';
import type { Field } from './field';
import { filledTemplate, token } from './identifiers';

export interface TextSources {
  /** What the format or the name suggests, best first. */
  readonly suggested: () => Iterable<string>;
  /** What else a pattern may be spelling out. */
  readonly shapes: () => Iterable<string>;
}

/** Past this many variants, a list of suggestions has run out of new values. */
const VARIANTS_FROM_HINTS = 3;
/** Addresses, dates and hex ids: each variant is new, and a suffix would spoil it. */
const NEVER_RUNS_OUT = /@|example\.com|^[\da-fTZ.:-]{9,}$/;
const UUID_LENGTH = 36;

function respellings(text: string): Set<string> {
  const bare = text.replace(/[^a-zA-Z\d]/g, '');
  const joined = ['-', '_'].map((joint) =>
    text.replace(/[^a-zA-Z\d]+/g, joint).replace(/[-_]$/, ''),
  );
  const forms = [text, bare, ...joined];
  return new Set([
    ...forms,
    ...forms.map((form) => form.toLowerCase()),
    ...forms.map((form) => form.toUpperCase()),
  ]);
}

function resized(text: string, min: number, max: number): string {
  if (text.length > max)
    return [...text]
      .slice(0, max)
      .join('')
      .replace(/[-_. ]$/, 'x');
  if (text.length >= min) return text;
  if (text.includes('@')) return text.padStart(min, 'a');
  if (text.includes('://')) return `${text}/`.padEnd(min, 'a');
  if (text.endsWith('.com'))
    return `.${text}`
      .padStart(min, `${'a'.repeat(30)}.`)
      .replace(/\.\.|^\./, (dots) => `a${dots.slice(1)}`);
  return text.padEnd(min, text.includes(' ') ? ` ${text}` : '1234567890').replace(/ $/, '.');
}

function patternsOf({ parts }: View): string[] {
  return parts.flatMap(({ node }) => (typeof node.pattern === 'string' ? node.pattern : []));
}

function* candidates(
  view: View,
  field: Field,
  sampling: Sampling,
  sources: TextSources,
): Generator<string> {
  const lengths = { min: field.minLength, max: view.atMost('maxLength') };
  const suggested: string[] = [];
  const needsSuffix = field.variant > VARIANTS_FROM_HINTS && view.keywords.format === undefined;
  for (const text of sources.suggested()) {
    suggested.push(text);
    yield needsSuffix && !NEVER_RUNS_OUT.test(text) ? `${text}${field.variant}` : text;
  }
  const written = patternsOf(view);
  if (written.length > 0) for (const text of suggested) yield* respellings(text);
  for (const pattern of written) {
    if (pattern.includes('/[^/]+'))
      yield filledTemplate(pattern.replaceAll('[^/]+', '*').replace(/^\^|\$$/g, ''));
  }
  if (lengths.min === UUID_LENGTH) yield field.random.uuid();
  if (field.variant > 0 || lengths.max < 4) {
    const code = resized(token(field, 8), lengths.min, lengths.max);
    yield lengths.max < 4 ? code.toUpperCase() : code;
  }
  for (const text of suggested.slice(0, 2)) {
    const fitted = resized(text, lengths.min, lengths.max);
    yield* written.length > 0 ? respellings(fitted) : [fitted];
  }
  // A pattern with only letters and digits is better served by sampling it.
  if (written.some((pattern) => /[@:/]|\\[.+]|[}\]]-/.test(pattern))) yield* sources.shapes();
}

export interface Invention {
  readonly value: Json;
  /** Nothing told what the value means, so it only meets the schema. */
  readonly isGuess?: boolean;
}

export function inventString(
  view: View,
  field: Field,
  sampling: Sampling,
  sources: TextSources,
): Invention {
  const { pattern } = view.keywords;
  if (typeof pattern === 'string' && !patterns().isReadable(pattern)) {
    sampling.warn(
      'invalid-pattern',
      'The pattern cannot be read, so it was ignored.',
      view.pointer,
    );
  }
  let first: string | undefined;
  if (view.atLeast('minLength') > MAX_STRING_LENGTH) {
    const message = `minLength is over ${MAX_STRING_LENGTH}, the longest string that is generated.`;
    sampling.warn('value-limit', message, view.pointer);
    return { value: sources.suggested()[Symbol.iterator]().next().value as string };
  }
  const fits = (text: string): boolean =>
    (text !== '' || !field.compact) && sampling.fits(text, view);
  for (const value of candidates(view, field, sampling, sources)) {
    if (fits(value)) return { value };
    first ??= value;
  }
  const lengths = { min: field.minLength, max: view.atMost('maxLength') };
  for (const each of patternsOf(view)) {
    for (const value of patterns().textsForPattern(each, lengths, field.random, sampling.budget))
      if (fits(value)) return { value, isGuess: /[[\\.]/.test(each) && !/id$/.test(field.words) };
  }
  if (sampling.fits('', view)) return { value: '' };
  const message = 'No string was found that meets the pattern, the format and the lengths.';
  sampling.warn('unsatisfiable-schema', message, view.pointer);
  return { value: first ?? '', isGuess: true };
}
