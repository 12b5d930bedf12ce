import type { Json } from '../../base/json';
import { didYouMean } from '../../base/nearest';
import { asNumber, isTrue, own } from '../../base/read';
import { localValue } from '../faker';
import { invalidType, invalidValue, resolveLazy } from './lazy';
import type { ParameterSpec, SpecScope } from './types';

type Maker = (spec: ParameterSpec, scope: SpecScope) => Json;

const SPAN = 65_536;
const MOST_PLACES = 15;
const RANDOM_TYPES = ['str', 'int', 'float', 'bool', 'uuid', 'id'];

function setting(spec: ParameterSpec, key: 'min' | 'max' | 'round'): number | undefined {
  const value = asNumber(spec[key]);
  if (value !== undefined || spec[key] == null) return value;
  throw invalidType(`"${key}" must be a number.`);
}

/** A lone bound beyond the usual range takes the range along. */
function range(spec: ParameterSpec, lowest = -SPAN): [number, number] {
  const givenMax = setting(spec, 'max');
  const slides = lowest < 0 && givenMax !== undefined && givenMax < lowest;
  const min = setting(spec, 'min') ?? (slides ? givenMax - SPAN : lowest);
  const max = givenMax ?? (min > SPAN ? min + SPAN : SPAN);
  if (min > max) throw invalidValue(`"max" (${max}) is less than the minimum (${min}).`);
  return [min, max];
}

/** A number in the range with no more than so many decimal places. */
function rounded([min, max]: [number, number], places: number, { random }: SpecScope): number {
  const shift = (value: number, by: number): number => {
    const [digits, exponent] = value.toExponential().split('e');
    return Number(`${digits}e${Number(exponent) + by}`);
  };
  const low = Math.ceil(shift(min, places));
  const high = Math.floor(shift(max, places));
  if (low <= high) return shift(random.integer(low, high), -places);
  const kind = places === 0 ? 'integer' : `number rounded to ${places} places`;
  throw invalidValue(`No ${kind} lies between ${min} and ${max}.`);
}

const NOUNS = `anchor basket bridge candle canyon compass engine falcon forest garden harbor island
  jacket kettle ladder lantern meadow mirror notebook orchard pencil planet river rocket saddle
  signal teapot tunnel valley violin wagon window`.split(/\s+/);

const word: Maker = (_, scope) =>
  localValue(scope, (faker) => faker.word.noun()) ?? scope.random.pick(NOUNS);
const integer: Maker = (spec, scope) => rounded(range(spec), 0, scope);
const identifier: Maker = (spec, scope) => rounded(range(spec, 1), 0, scope);
const uuid: Maker = (_, { random }) => random.uuid().replaceAll('-', '');
const boolean: Maker = (spec, { random }) =>
  random.pick(isTrue(spec.null) ? [true, false, null] : [true, false]);

const float: Maker = (spec, scope) => {
  const [min, max] = range(spec);
  const places = setting(spec, 'round');
  if (places !== undefined && places <= MOST_PLACES) {
    return rounded([min, max], Math.trunc(places), scope);
  }
  const share = scope.random.next();
  return Math.min(max, Math.max(min, min * (1 - share) + max * share));
};

const anyType: Maker = (spec, scope) => {
  const type = resolveLazy(spec.types ?? RANDOM_TYPES, 'types', scope);
  return makerOf(type)({ ...spec, types: undefined }, scope);
};

const MAKERS: Record<string, Maker> = {
  str: word,
  string: word,
  int: integer,
  integer,
  float,
  number: float,
  bool: boolean,
  boolean,
  uuid,
  uuid4: uuid,
  id: identifier,
  identifier,
  random: anyType,
};

function makerOf(type: unknown): Maker {
  if (typeof type !== 'string') throw invalidType('A type must be a name, such as "int".');
  const maker = own(MAKERS, type.toLowerCase());
  if (maker) return maker;
  throw invalidType(
    `Unknown type ${JSON.stringify(type)}.${didYouMean(type, Object.keys(MAKERS))}`,
  );
}

export function typedValue(spec: ParameterSpec, scope: SpecScope): Json {
  return makerOf(resolveLazy(spec.type ?? 'str', 'type', scope))(spec, scope);
}
