import { expect } from 'chai';
import { openapi, requestOf, targetOf, withBody } from '../openapi/helpers';
import { queryValue, record, sample, valueOf } from './support';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);
const string = { type: 'string' };
const integer = { type: 'integer' };

const EXAMPLE_URL = /^https:\/\/example\.com(?:\/[\w.]+)?$/;
const TEXTS: [names: string, shape: RegExp][] = [
  ['email contactEmail EMAIL_ADDRESS emails', /^[a-z.]+@example\.com$/],
  ['url callback_url avatarUrl redirect_uri website', EXAMPLE_URL],
  ['hostname domain', /^(?:www\.)?example\.com$/],
  ['ip ipAddress client_ip', /^(?:192\.0\.2|198\.51\.100|203\.0\.113)\.\d+$/],
  ['ipv6', /^2001:db8::/],
  ['mac_address', /^00:00:5e:00:53:/],
  ['phone mobileNumber fax', /^\+120255501\d\d$/],
  ['country_code billingCountry', /^US$/],
  ['currency currencyCode', /^(?:USD|EUR|GBP)$/],
  ['zip postal_code', /^\d{5}$/],
  ['first_name familyName', /^[A-Z][A-Za-z'-]+$/],
  ['timezone', /^America\/\w+$/],
  ['language', /^en$/],
  ['id user_id orderId customerid', /^[1-9]\d{5}$/],
  ['uuid Idempotency-Key', /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
  ['commit_sha', /^[\da-f]{40}$/],
  ['start_date dueDate', /^20\d\d-\d\d-\d\d$/],
  ['created_at timestamp', /^20\d\d-\d\d-\d\dT\d\d:\d\d:00Z$/],
  ['date_of_birth', /^19\d\d-/],
  ['card_number', /^4242424242424242$/],
  ['flux_capacitor', /^example-flux-capacitor$/],
  ['client_secret X-Api-Key token', /^YOUR_(?:CLIENT_SECRET|API_KEY|TOKEN)$/],
];
const NUMBERS: [names: string, min: number, max: number][] = [
  ['limit per_page pageSize maxResults', 10, 50],
  ['page', 1, 1],
  ['offset', 0, 0],
  ['quantity item_count numberOfGuests', 1, 5],
  ['age', 18, 65],
  ['year', 2020, 2030],
  ['month', 1, 12],
  ['latitude', 25, 49],
  ['longitude', -125, -67],
  ['created_at', 1.7e9, 1.8e9],
  ['thing', 1, 9],
];

describe('believable values', () => {
  for (const [names, shape] of TEXTS) {
    it(`fills ${names}`, () => {
      for (const name of names.split(' ')) {
        for (const seed of SEEDS) expect(valueOf(name, string, { seed }), name).to.match(shape);
      }
    });
  }

  for (const [names, min, max] of NUMBERS) {
    it(`keeps ${names} from ${min} to ${max}`, () => {
      const wide = { type: 'number', minimum: -1e10, maximum: 1e10 };
      for (const name of names.split(' ')) {
        for (const seed of SEEDS) expect(valueOf(name, wide, { seed }), name).within(min, max);
      }
    });
  }

  it('puts the ends of a pair in order', () => {
    const dateTime = { type: 'string', format: 'date-time' };
    const pairs: [string, string, object][] = [
      ['start_date', 'end_date', string],
      ['from', 'to', dateTime],
      ['since', 'until', string],
      ['checkIn', 'checkOut', { type: 'string', format: 'date' }],
      ['created_at', 'updated_at', dateTime],
      ['issued_at', 'expires_at', integer],
      ['created_after', 'created_before', string],
      ['min_price', 'max_price', { type: 'number' }],
      ['min_age', 'max_age', integer],
    ];
    for (const [low, high, schema] of pairs) {
      for (const seed of SEEDS) {
        const { value, text } = sample(record({ [low]: schema, [high]: schema }), {}, { seed });
        expect(value[low] < value[high], text).to.equal(true);
      }
    }
  });

  it("makes one person's fields agree, and one address's", () => {
    const names = ['first_name', 'last_name', 'email', 'city', 'state', 'zip'];
    const schema = record(Object.fromEntries(names.map((name) => [name, string])));
    const places = new Map<string, string>();
    for (const seed of SEEDS) {
      const { first_name, email, city, state, zip } = sample(schema, {}, { seed }).value;
      expect(email.split('.')[0]).to.equal(first_name.toLowerCase().replace(/[^a-z]/g, ''));
      expect(`${state} ${zip}`).to.equal(places.get(city) ?? `${state} ${zip}`);
      places.set(city, `${state} ${zip}`);
    }
    expect(places.get('Boston')).to.equal('MA 02108');
  });

  it('reads a bare name by its owner', () => {
    const named = record({ name: string });
    const { value } = sample(record({ customer: named, file: named, bucket: named }));
    expect(value.customer.name).to.match(/^[A-Z]\S+ [A-Z]\S+$/);
    expect(value.file.name).to.equal('report.pdf');
    expect(value.bucket.name).to.match(/^[a-z]+-bucket$/);
  });

  it('respells a believable value to meet a pattern or a length', () => {
    expect(valueOf('phone', { pattern: '^\\d{10}$' })).to.match(/^20255501\d\d$/);
    expect(valueOf('country', { minLength: 3, maxLength: 3 })).to.equal('USA');
    expect(valueOf('currency', { pattern: '^[a-z]{3}$' })).to.match(/^(?:usd|eur|gbp)$/);
    expect(valueOf('start_date', { pattern: '^\\d{8}$' })).to.match(/^202503\d\d$/);
    expect(valueOf('limit', { type: 'integer', maximum: 5 })).to.equal(5);
  });

  it('heeds a value or a date layout that the description gives', () => {
    const described = (name: string, description: string) =>
      queryValue({ name, description, schema: string });
    expect(described('view', 'Can be `compact` or `full`.')).to.equal('compact');
    expect(described('key', 'A valid API key.')).to.equal('YOUR_KEY');
    expect(described('date', 'In the form DD/MM/YYYY.')).to.match(/^\d\d\/03\/2025$/);
  });

  it('sets a rate limit that shuts nobody out, and keeps a page small', () => {
    const limit = (description) => valueOf('rate', { ...integer, description });
    expect(limit('The maximum number of requests in an interval.')).to.equal(1000);
    expect(limit('The maximum number of calls to return.')).to.be.below(100);
  });

  it('turns a switch on, unless it is dangerous', () => {
    const flag = { type: 'boolean' };
    const { value } = sample(record({ notify: flag, force: flag }));
    expect(value).to.deep.equal({ notify: true, force: false });
  });

  it('keeps text in a URL short and plain', () => {
    for (const name of ['name', 'description', 'message', 'user_name', 'thing']) {
      expect(queryValue({ name, schema: string }), name).to.match(/^[\w-]{1,24}$/);
    }
  });

  it('reads a noun in a path as an id', () => {
    const parameters = ['payment_link', 'cardholder'].map((name) => ({ name, in: 'path' }));
    expect(targetOf(openapi({ parameters }, { path: '/{payment_link}/{cardholder}' }))).to.equal(
      '/example-payment-link/example-cardholder',
    );
  });

  it('gives a nameless string words, and finishes a pattern that is only a prefix', () => {
    expect(sample(string).value).to.equal('Hello, world!');
    expect(valueOf('key', { pattern: '^ssh-rsa ' })).to.equal('ssh-rsa example');
  });

  it('never leaves a path segment empty', () => {
    const schemas = [{ enum: ['', 'all'] }, { default: '' }, record({ a: { readOnly: true } })];
    const targets = schemas.map((schema) => {
      const parameters = [{ name: 'version', in: 'path', schema }];
      return targetOf(openapi({ parameters }, { path: '/{version}' }));
    });
    expect(targets).to.deep.equal(['/all', '/1.0.0', '/1.0.0']);
  });

  it('writes a text body in its media type', () => {
    const textOf = (type: string) => requestOf(withBody(type, { schema: string })).postData.text;
    expect(textOf('text/csv')).to.equal('id,name\n1,Example\n');
    expect(textOf('text/html; charset=utf-8')).to.equal('<p>Hello, world!</p>');
    expect(textOf('text/plain')).to.equal('Hello, world!');
  });

  it('varies the items of an array', () => {
    const items = valueOf('n', { items: integer, minItems: 6 });
    expect(new Set(items).size).to.be.above(2);
  });

  it('takes a locale, and keeps its addresses reserved', () => {
    const schema = record({ country: string, language: string, city: string, email: string });
    const { value } = sample(schema, {}, { locale: 'de-DE' });
    expect(value).to.include({ country: 'DE', language: 'de' });
    expect(value.city).not.to.equal(sample(schema).value.city);
    expect(value.email).to.match(/^[a-z.]+@example\.com$/);
    expect(() => sample(schema, {}, { locale: 'klingon' })).to.throw('Unknown locale "klingon"');
  });
});
