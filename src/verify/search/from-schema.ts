// The repairs that the document itself offers.
import { toJson, valueText } from '../../base/json';
import { asList } from '../../base/read';
import { operationChoices } from '../../builder';
import { isJsonType } from '../../request/media-type';
import { allViews } from '../../schema/flatten';
import { isWithin } from '../../builder/value-keys';
import type { Candidate } from '../runner/types';
import { bodyInput, type Change, changed, type Input, sampleFor } from './inputs';
import { messageOf } from './message';
import type { Refusal } from './sources';

const MOST_BRANCHES = 4;
const MOST_ADDED = 6;

function omitting(inputs: readonly Input[]): Change[] {
  return inputs
    .filter(({ key }) => !inputs.some((other) => key.startsWith(`${other.key}.`)))
    .map(({ key }) => ({ key, reason: 'schema' }));
}

/** Without the optional values, but for the names and what an error has asked for; then without any. */
export function* withFewerOptional({
  observation,
  inputs,
  demanded,
}: Refusal): Generator<Candidate> {
  const { sample, candidate } = observation;
  const added = [...(candidate.repair?.values.keys() ?? []), ...demanded];
  const holds = ({ key }: Input, keys: readonly string[]): boolean =>
    keys.some((each) => isWithin(each, key) || isWithin(key, each));
  // A constant tells the branches of a union apart.
  const optional = inputs
    .filter(
      ({ isSent, isRequired, schema }) => isSent && !isRequired && !('const' in schema.keywords),
    )
    .filter((input) => !holds(input, added));
  const names = sample.names.map(({ key }) => key);
  for (const some of [optional.filter((input) => !holds(input, names)), optional])
    if (some.length > 0) yield changed(observation, omitting(some));
}

/** A schema that requires nothing may still need its few members, and a search its query. */
export function* withMoreOptional({ observation, inputs }: Refusal): Generator<Candidate> {
  const { sample, response } = observation;
  const unsent = inputs.filter(
    ({ isSent, schema }) => !isSent && schema.type !== 'object' && schema.type !== 'array',
  );
  const members = unsent.filter(({ key, name }) => key === `body.${name}`);
  const isBareRead =
    sample.phase === 'read' && (response.status === 400 || response.status === 422);
  const queries = unsent.filter(
    ({ location, schema }) => isBareRead && location === 'query' && schema.type === 'string',
  );
  const groups = [
    members.filter(({ schema }) => schema.keywords.enum),
    members,
    ...queries.slice(0, MOST_ADDED).map((each) => [each]),
  ];
  for (const some of groups.filter(({ length }) => length > 0 && length <= MOST_ADDED))
    yield changed(
      observation,
      some.map((input) => ({ key: input.key, value: sampleFor(sample, input), reason: 'schema' })),
    );
}

/** The other branches of each `oneOf` and the other members of each enum, in turns. */
export function* withNextChoice({ observation, inputs }: Refusal): Generator<Candidate> {
  const { sample, sent } = observation;
  const lists = [bodyInput(sample) ?? [], inputs]
    .flat()
    .filter(({ isSent }) => isSent)
    .map((input): (() => Change)[] => {
      const { key, at, schema } = input;

      const branches = [...allViews(at, sample.scope.sampling)]
        .filter(({ type }) => type !== 'null')
        .slice(0, MOST_BRANCHES);
      const members = asList(schema.keywords.enum)
        .map((each) => toJson(each))
        .filter((each) => each !== null && valueText(each) !== valueText(sent.get(key) ?? null));
      // The sampler may have taken any of the branches, so the first is tried too, last.
      return [
        ...(branches.length > 1 ? [...branches.slice(1), branches[0]!] : []).map(
          (view) => (): Change => {
            const parts = view.choices.map(({ branches, taken }) => branches[taken]!.schema);
            const trunk = {
              ...view.parts[0]!.node,
              $ref: undefined,
              oneOf: undefined,
              anyOf: undefined,
            };
            return {
              key,
              value: sampleFor(sample, input, { allOf: [trunk, ...parts] }),
              reason: 'schema',
            };
          },
        ),
        ...members.map((value) => (): Change => ({ key, value, reason: 'schema' })),
      ];
    });
  for (let round = 0; lists.some((each) => round < each.length); round++)
    for (const each of lists) if (each[round]) yield changed(observation, [each[round]!()]);
}

/** Those that the response names first, then the document's other ones, then JSON. */
export function* withOtherMediaType({ observation }: Refusal): Generator<Candidate> {
  const { sample, response } = observation;
  const { mediaTypes } = operationChoices(sample.scope.doc, sample.operation);
  const sent = sample.requests?.variants[0]?.mediaType;
  const said = [
    response.headers['accept-patch'],
    response.headers['accept-post'],
    response.headers.accept,
    messageOf(response),
  ].join(' ');
  const named = said.match(/\b(?:application|text|multipart)\/[\w.+-]*\w/g) ?? [];
  for (const type of new Set([...named, ...mediaTypes, 'application/json'])) {
    if (type === sent) continue;
    if (mediaTypes.includes(type)) yield changed(observation, [], { mediaType: type });
    else if (sent && isJsonType(type)) yield changed(observation, [], { contentType: type });
  }
}

export function* withOtherSecurity({ observation }: Refusal): Generator<Candidate> {
  const { sample } = observation;
  const { securities } = operationChoices(sample.scope.doc, sample.operation);
  for (const [security, name] of securities.entries())
    if (security > 0 && name !== 'none') yield changed(observation, [], { security });
}
