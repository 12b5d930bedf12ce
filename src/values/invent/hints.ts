// Finds what a value should look like, from its format and from the last words of its name.
import { HEX_DIGITS } from '../../base/random';
import { FALSE_KEY } from '../../vocabulary/resources';
import {
  date,
  dateTime,
  httpDate,
  localDateTime,
  localTime,
  namedMoment,
  namesMoment,
  time,
  unixTime,
} from './dates';
import { firstOf, type Hint, type HintTable } from './field';
import { base64, hex, identifierHints, shortId, ulid, uuid, uuidOfVersion } from './identifiers';
import { cidr, hostname, ipv4, ipv6, networkHints, url } from './network';
import { email, password, peopleHints, phone } from './people';
import { placeHints } from './places';
import { anyNumber, quantityHints } from './quantities';
import { textHints } from './texts';
import { DURATION_FIELD } from '../../vocabulary/fields';
import { singular } from '../../vocabulary/words';

export interface Match {
  readonly hint: Hint;
  readonly isNumeric: boolean;
  /** The words before those that matched: `billing` in `billing_city`. */
  readonly qualifier: string;
}

/** `price_max`, `email2` and `price_per_night` are a price, an email and a price. */
const QUALIFYING_END =
  /_?\d+$|_(?:min|max|from|to|[gl]te?|eq|in)$|_(?:per|in)_.+|(?<=number_of)_.+/;

function index(...tables: HintTable[]): Map<string, Hint> {
  const hints = new Map<string, Hint>();
  for (const [keys, hint] of tables.flatMap((table) => Object.entries(table))) {
    for (const key of keys.split(' ')) hints.set(key, hint);
  }
  return hints;
}

function formatHints(): HintTable {
  return {
    date,
    'date-time datetime date_time timestamp google-datetime iso8601 iso-date-time': dateTime,
    'date-time-local local-date-time naive-date-time': localDateTime,
    'time iso-time': time,
    'partial-time time-local': localTime,
    'http-date date-time-rfc1123 date-time-rfc-2822': httpDate,
    'unix-time unixtime': unixTime,
    duration: ({ variant }) => `PT${variant + 1}H`,
    'date-span time-span timespan': ({ variant }) => `00:${30 + (variant % 30)}:00`,
    'google-duration': firstOf('30s'),
    'google-fieldmask': firstOf('name'),
    'email idn-email': email,
    'hostname idn-hostname domain': hostname,
    'uri url iri uri-reference iri-reference uriref uri-template': url,
    'ipv4 ip': ipv4,
    ipv6,
    cidr,
    'uuid guid uuid4': uuid,
    ...Object.fromEntries([1, 3, 5, 6, 7, 8].map((each) => [`uuid${each}`, uuidOfVersion(each)])),
    ulid,
    cuid: shortId('c', 25),
    cuid2: shortId('t', 24),
    nanoid: shortId('', 21),
    ksuid: shortId('2', 27),
    xid: ({ random }) => `c${random.text(HEX_DIGITS, 18)}0`,
    'objectid bsonobjectid mongo-id mongoid': hex(24),
    'byte base64': base64,
    base64url: firstOf('SGVsbG8sIHdvcmxk'),
    'ipvanyaddress ip-address': ipv4,
    'ipv4network ipvanynetwork ipv4-cidr': cidr,
    'ipv4interface ipvanyinterface': firstOf('192.0.2.10/24'),
    'ipv6network ipv6-cidr': firstOf('2001:db8::/32'),
    ipv6interface: firstOf('2001:db8::10/64'),
    'name-email': firstOf('Alex Doe <alex.doe@example.com>'),
    'multi-host-uri': firstOf('postgres://user@db.example.com:5432/example'),
    'file-path path': firstOf('docs/report.pdf'),
    'directory-path': firstOf('docs'),
    'json-string': firstOf('{}'),
    color: firstOf('#1e90ff'),
    fraction: firstOf('1/2'),
    'zoneinfo time-zone': firstOf('America/New_York'),
    char: firstOf('A'),
    commonmark: firstOf('Hello, **world**!'),
    'media-range': firstOf('application/json'),
    'sf-string': firstOf('"example"'),
    'sf-token': firstOf('example'),
    'sf-boolean': firstOf('?1'),
    'sf-binary': firstOf(':SGVsbG8sIHdvcmxk:'),
    'phone phone-number e164': phone,
    password,
    'json-pointer': ({ variant }) => `/items/${variant}`,
    'json-pointer-uri-fragment': ({ variant }) => `#/items/${variant}`,
    'relative-json-pointer': ({ variant }) => `${variant}/name`,
    regex: firstOf('^[a-z]+$'),
    html: firstOf('<p>Hello, world!</p>'),
  };
}

let texts: Map<string, Hint> | undefined;
let quantities: Map<string, Hint> | undefined;
let formats: Map<string, Hint> | undefined;

export function hintForFormat(format: unknown): Hint | undefined {
  if (typeof format !== 'string') return undefined;
  return (formats ??= index(formatHints())).get(format.toLowerCase());
}

/** The longest ending of the name that a table knows. `wanted` is the schema's kind, if it has one. */
export function hintForName(
  words: string,
  wanted: 'text' | 'number' | undefined,
): Match | undefined {
  texts ??= index(textHints(), identifierHints(), networkHints(), placeHints(), peopleHints());
  quantities ??= index(quantityHints());
  const whole = singular(words.replace(/_(?:list|array)$/, ''));
  if (namesMoment(whole) && !quantities.has(whole)) {
    const isNumeric = wanted === 'number';
    return { hint: isNumeric ? unixTime : namedMoment, isNumeric, qualifier: '' };
  }
  if (wanted === 'text' && DURATION_FIELD.test(whole))
    return { hint: firstOf('PT30M', '30m', '00:30:00', '30'), isNumeric: false, qualifier: '' };
  for (const name of [whole, whole.replace(QUALIFYING_END, '')]) {
    for (let start = 0; start >= 0; start = name.indexOf('_', start) + 1 || -1) {
      const ending = name.slice(start);
      const text = wanted === 'number' ? undefined : texts.get(ending);
      const hint = text ?? quantities.get(ending);
      if (hint) return { hint, isNumeric: !text, qualifier: name.slice(0, Math.max(start - 1, 0)) };
    }
  }
  // `userid`, `projectname`
  const [, qualifier = '', ending = ''] = /^(.{3,})(id|name|url|code)$/.exec(whole) ?? [];
  const hint =
    (FALSE_KEY.test(whole) && ending === 'id' && !whole.endsWith('uid')) || /[cf]url$/.test(whole)
      ? undefined
      : (wanted === 'number' ? quantities : texts).get(ending);
  return hint && { hint, isNumeric: wanted === 'number', qualifier };
}

/** What a pattern most often spells out when neither a format nor the name says so. */
export function commonShapes(): Hint[] {
  return [uuid, dateTime, url, ipv4, cidr, hostname, phone, email, firstOf('1.0.0'), anyNumber];
}
