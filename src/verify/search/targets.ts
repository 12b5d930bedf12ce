// Which fields of a request an error is about.
import { withoutPositions } from '../../builder/value-keys';
import { MISSING_NAME } from '../../vocabulary/errors';
import { snakeCase } from '../../vocabulary/words';
import type { Observation } from '../runner/types';
import { type Complaint } from './complaints';
import { bodyInput, type Input, undeclaredInput } from './inputs';
import { isNamedIn } from './message';

/** A field that an error is about. */
export interface Target {
  readonly input: Input;
  readonly complaint: Complaint;
}

function fold(name: string): string {
  return snakeCase(name).replace(/[^a-z\d]/g, '');
}

/** By the end of its key, as an error may leave out `body` or name a wrapper of its own. */
function inputAt(path: readonly string[], inputs: readonly Input[]): Input | undefined {
  const names = withoutPositions(path).map(fold).reverse();
  const matches = inputs.map((input) => {
    const own = withoutPositions(input.key.split('.')).map(fold).reverse();
    const length = own.findIndex((name, at) => name !== names[at]);
    return { input, score: (length < 0 ? own.length : length) - own.length / 100 };
  });
  return matches.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.input;
}

/** The place of a field that the server requires and the document does not have. */
function undeclaredKey({ path, text }: Complaint, { sample }: Observation): string | undefined {
  const name = MISSING_NAME.map((form) => form.exec(text)?.[1]).find(Boolean);
  const names =
    path ?? (name && !/^(?:it|this|value|body|request|field|input)$/i.test(name) ? [name] : []);
  if (names.length === 0 || /errors?$|^(?:message|detail|code)$/i.test(names.join()))
    return undefined;
  const isPlaced = /^(?:body|query|header)$/.test(names[0]!);
  const location = /header/i.test(text) ? 'header' : bodyInput(sample) ? 'body' : 'query';
  // A sentence starts with a capital, whatever the field does.
  const spelled =
    path || location === 'header'
      ? names
      : [name!.replace(/^[A-Z](?=[a-z])/, (each) => each.toLowerCase())];
  return isPlaced && names.length === 1
    ? undefined
    : [...(isPlaced ? [] : [location]), ...spelled].join('.');
}

/** Of the inputs that the text names or whose value it quotes, those that it is most likely about. */
function likeliest({ kind }: Complaint, named: readonly Input[], quoted: Input[] = []): Input[] {
  // "Invalid content type" is about `content_type`, not `type`; and "data.pin" is not about `data`.
  const nearest = named.filter(
    (input) =>
      !named.some(
        (other) =>
          other.key.startsWith(`${input.key}.`) ||
          (other.name !== input.name && isNamedIn(other.name, input.name)) ||
          (other.name === input.name && other.key.length < input.key.length && !input.isSent),
      ),
  );
  // The members of what is not sent count only when the text is about something missing.
  const unsent = kind === 'missing' ? nearest.filter(({ isSent }) => !isSent) : [];
  return ([unsent, quoted].find((each) => each.length > 0) ?? nearest).slice(0, 4);
}

export function targetsOf(
  complaint: Complaint,
  observation: Observation,
  all: readonly Input[],
): Target[] {
  const { path, text, kind } = complaint;
  const inputs = all.filter(({ location, schema }) => location !== 'path' || schema.keywords.enum);
  const isNamed = ({ name }: Input): boolean => isNamedIn(text, name);
  // Pydantic ends a place with the branch of a union.
  const outer = kind === 'missing' ? undefined : path?.slice(0, -1);
  const placed = (path && inputAt(path, inputs)) ?? (outer && inputAt(outer, inputs));
  if (placed) {
    // A rule over several fields is reported at their object, and names them in its text.
    const inner = inputs.filter((each) => each.key.startsWith(`${placed.key}.`) && isNamed(each));
    const unplaced = { ...complaint, path: undefined };
    const members = likeliest(complaint, inner).map((input) => ({ input, complaint: unplaced }));
    // The object stays a target, since the error may be about its type or its presence.
    return [...members, { input: placed, complaint }];
  }
  const isQuoted = ({ key }: Input): boolean => {
    const value = observation.sent.get(key);
    return typeof value === 'string' && value.length > 3 && text.includes(value);
  };
  const found = likeliest(complaint, inputs.filter(isNamed), inputs.filter(isQuoted));
  const key =
    kind === 'missing' && (path || found.length === 0) && undeclaredKey(complaint, observation);
  const meant = key ? [undeclaredInput(observation.sample, key)] : found;
  return meant.map((input) => ({ input, complaint }));
}
