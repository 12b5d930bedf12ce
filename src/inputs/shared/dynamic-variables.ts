// A runner makes a new value for `{{$guid}}` and the like in each request. A sample shows one.

const NOW = '2025-01-01T12:00:00.000Z';
const DATE =
  /^\$(timestamp|(?:localD|d)atetime +(rfc1123|iso8601|'.+'|".+"))(?: +(-?\d{1,9}) +(ms|[yQMwdhms]))?$/;
const MONTHS: Readonly<Record<string, number>> = { y: 12, Q: 3, M: 1 };
const MILLISECONDS: Readonly<Record<string, number>> = {
  w: 6048e5,
  d: 864e5,
  h: 36e5,
  m: 6e4,
  s: 1e3,
  ms: 1,
};
const LEAST_NUMBER = /^\$(?:randomInt +|random\.(?:integer|float)\( *)(-?[\d.]+)[ ,]/;
const CHARACTERS = /^\$random\.(?:alphabetic|alphanumeric|hexadecimal)\( *(\d{1,4}) *\)$/;

/** By what follows Postman's `$random` or JetBrains' `$random.`. The first that matches counts. */
// prettier-ignore
const RANDOM: readonly (readonly [RegExp, string])[] = [
  [/^uuid$/, '3f8a1c52-7b4e-4d09-9a6f-2e5c8b1d7a40'], [/^int(?:eger)?$/, '42'], [/boolean$/, 'true'],
  [/price$|float$/, '19.99'], [/^alphanumeric$/, 'a'], [/semver$/, '1.4.2'], [/locale$/, 'en'],
  [/email(?:address)?$/, 'jane.doe@example.com'], [/username$/, 'jane.doe'], [/password$/, 'Xk7mQ2vLp9RtW4z'],
  [/firstname$/, 'Jane'], [/lastname$/, 'Doe'], [/fullname$/, 'Jane Doe'], [/nameprefix$/, 'Dr.'],
  [/jobtitle$/, 'Product Manager'], [/companyname$/, 'Example Inc'], [/productname$/, 'Steel Lamp'],
  [/phonenumber(?:ext)?$/, '202-555-0143'], [/city$/, 'Springfield'], [/streetname$/, 'Main Street'],
  [/streetaddress$/, '123 Main Street'], [/countrycode$/, 'US'], [/country$/, 'United States'],
  [/latitude$/, '40.7128'], [/longitude$/, '-74.0060'], [/hexcolor$/, '#336699'], [/color$/, 'blue'],
  [/^ip$/, '192.0.2.1'], [/ipv6$/, '2001:db8::1'], [/macaddress$/, '02:00:5e:00:53:01'],
  [/image(?:url)?$/, 'https://example.com/image.png'], [/url$/, 'https://example.com'],
  [/domainname$/, 'example.com'], [/domainsuffix$/, 'com'], [/protocol$/, 'https'], [/useragent$/, 'Mozilla/5.0'],
  [/filename$/, 'report.pdf'], [/fileext$/, 'pdf'], [/mimetype$/, 'application/pdf'],
  [/filepath$/, '/home/report.pdf'], [/directorypath$/, '/home'],
  [/date(?:past|recent)$/, 'Tue Dec 31 2024 12:00:00 GMT+0000'], [/datefuture$/, 'Tue Jan 01 2030 12:00:00 GMT+0000'],
  [/month$/, 'January'], [/weekday$/, 'Monday'], [/currencycode$/, 'USD'], [/currencyname$/, 'US Dollar'],
  [/bankaccount$/, '12345678'], [/iban$/, 'GB82WEST12345698765432'], [/bic$/, 'DEUTDEFF'], [/creditcardmask$/, '4242'],
  [/slug$/, 'lorem-ipsum'], [/(?:words|phrase|sentences?|paragraphs?|text|lines|bs)$/, 'lorem ipsum dolor'],
  [/(?:word|noun|verb|adjective|product|department)$/, 'example'],
];

/** `undefined` for a format with other tokens than those of Day.js for numbers and the zone. */
function formatted(date: Date, format: string): string | undefined {
  const [YYYY = '', MM, DD, HH, mm, ss, SSS] = date.toISOString().split(/\D/);
  const tokens: Record<string, string | undefined> = {
    YYYY,
    YY: YYYY.slice(2),
    MM,
    DD,
    HH,
    mm,
    ss,
    SSS,
    Z: '+00:00',
    ZZ: '+0000',
  };
  let isKnown = true;
  const text = format.replace(/\[([^\]]*)\]|([YMDdHhmsSZaA])\2*/g, (token, literal?: string) => {
    const value = literal ?? tokens[token];
    isKnown &&= value !== undefined;
    return value ?? '';
  });
  return isKnown ? text : undefined;
}

/** REST Client's `$timestamp -1 d` and `$datetime rfc1123 1 y`. */
function dateValue([, , format, offset = '0', unit = 's']: RegExpExecArray): string | undefined {
  const date = new Date(NOW);
  date.setUTCMonth(Number(offset) * (MONTHS[unit] ?? 0));
  date.setTime(date.getTime() + Number(offset) * (MILLISECONDS[unit] ?? 0));
  if (Number.isNaN(date.getTime())) return undefined;
  if (format === undefined) return String(Math.floor(date.getTime() / 1000));
  if (format === 'rfc1123') return date.toUTCString();
  return format === 'iso8601' ? date.toISOString() : formatted(date, format.slice(1, -1));
}

/** `undefined` for a name that is no such variable, or one that is not known. */
export function dynamicValue(name: string): string | undefined {
  if (name === '$isoTimestamp') return NOW;
  const date = DATE.exec(name);
  if (date) return dateValue(date);
  const length = CHARACTERS.exec(name)?.[1];
  if (length) return ''.padEnd(Number(length), 'abcdef');
  const kind = /^\$g?u?uid$/.test(name) ? 'uuid' : /^\$random\.?([\w.]+)(?:\(\))?$/.exec(name)?.[1];
  const random = kind && RANDOM.find(([pattern]) => pattern.test(kind.toLowerCase()));
  return LEAST_NUMBER.exec(name)?.[1] ?? (random ? random[1] : undefined);
}
