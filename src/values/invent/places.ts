import { HEX_DIGITS } from '../../base/random';
import { ADDRESS_NOUN, LEDGER_NOUN } from '../../vocabulary/nouns';
import { localValue } from '../faker';
import { ENGLISH } from '../faker/locale';
import { type Field, firstOf, type Hint, type HintTable, localised } from './field';
import { snakeCase } from '../../vocabulary/words';

// Faker draws each part of an address on its own, and APIs check that the parts agree.
const CITIES = [
  ['Austin', 'TX', '78701', 30.2672, -97.7431, 'America/Chicago'],
  ['Boston', 'MA', '02108', 42.3601, -71.0589, 'America/New_York'],
  ['Chicago', 'IL', '60601', 41.8781, -87.6298, 'America/Chicago'],
  ['Denver', 'CO', '80202', 39.7392, -104.9903, 'America/Denver'],
  ['Portland', 'OR', '97204', 45.5152, -122.6784, 'America/Los_Angeles'],
  ['Seattle', 'WA', '98101', 47.6062, -122.3321, 'America/Los_Angeles'],
  ['Atlanta', 'GA', '30303', 33.749, -84.388, 'America/New_York'],
  ['Phoenix', 'AZ', '85004', 33.4484, -112.074, 'America/Phoenix'],
] as const;
const STREETS = ['Main Street', 'Oak Avenue', 'Market Street', 'Park Road', 'Maple Drive'];

type AddressMethod = 'city' | 'state' | 'zipCode' | 'street' | 'streetAddress' | 'secondaryAddress';

function cityOf(field: Field): (typeof CITIES)[number] {
  return field.family().random.pick(CITIES);
}

function countryOf(field: Field): string {
  const locale = localValue(field.family(), (faker) => faker.getMetadata());
  if (!locale) return 'US';
  return locale.country ?? new Intl.Locale(locale.language ?? ENGLISH).maximize().region ?? 'US';
}

function addressPart(method: AddressMethod, english: (field: Field) => string): Hint {
  return localised(({ location }) => location[method](), english);
}

function isInAddress({ subject, siblings }: Field): boolean {
  return (
    ADDRESS_NOUN.test(subject) ||
    siblings.some((name) => /city|postal|zip|country/.test(snakeCase(name)))
  );
}

export const city = addressPart('city', (field) => cityOf(field)[0]);
const state = addressPart('state', (field) => cityOf(field)[1]);
const street = addressPart(
  'streetAddress',
  ({ random }) => `${random.integer(100, 999)} ${random.pick(STREETS)}`,
);
export const latitude: Hint = (field) => cityOf(field)[3];
export const longitude: Hint = (field) => cityOf(field)[4];

export function placeHints(): HintTable {
  return {
    'city city_name city_locality town locality municipality place': city,
    location: (field) =>
      /region|resource/i.test(field.description) || (field.compact && !field.subject)
        ? 'us-east1'
        : city(field),
    'province state_code state_province state_or_province administrative_area': state,
    state: (field) => (isInAddress(field) ? state(field) : 'active'),
    'region region_name': (field) => (isInAddress(field) ? state(field) : 'us-east-1'),
    'zip zipcode zip_code postcode post_code postal postal_code postalcode': addressPart(
      'zipCode',
      (field) => cityOf(field)[2],
    ),
    address: (field) =>
      LEDGER_NOUN.test(`${field.subject} ${field.description.slice(0, 80)}`)
        ? `0x${field.random.text(HEX_DIGITS, 40)}`
        : street(field),
    'street street_address street1 address1 address_1 line1 line_1 address_line': street,
    'street2 address2 address_2 line2 line_2 apartment suite': addressPart(
      'secondaryAddress',
      () => 'Suite 200',
    ),
    street_name: addressPart('street', ({ random }) => random.pick(STREETS)),
    'house_number building_number street_number': ({ random }) => String(random.integer(10, 999)),
    'country country_code countrycode country_iso region_code nationality market iso2': (field) => [
      countryOf(field),
      'USA',
      '840',
      'United States',
    ],
    country_name: firstOf('United States'),
    'timezone time_zone tz timezone_id time_zone_id': (field) => [cityOf(field)[5], 'UTC'],
    'coordinates coordinate latlng lat_lng latlon': (field) => cityOf(field).slice(3, 5).join(),
    'airport airport_code iata iata_code': ({ random }) =>
      random.pick(['JFK', 'LHR', 'SFO', 'CDG']),
    city_code: firstOf('NYC'),
    'airline_code carrier_code': firstOf('BA'),
    availability_zone: firstOf('us-east-1a'),
  };
}
