import fc from 'fast-check';
import { toJson } from '../../src/base/json';
import { form as formBody, pairs, request, type WireCase } from './case';

// WIRE_SEED and WIRE_RANDOM look further than the everyday run does.
const seed = Number(process.env.WIRE_SEED ?? 20);
const count = Number(process.env.WIRE_RANDOM ?? 12);

// What ends, escapes or interpolates a literal in some language, or is syntax to some tool.
const ASCII_TRAPS = [
  ...`"'\`\\$#%@&=+;:,<>|*?!~^{}[]()-/ `,
  ...[
    '"""',
    "'''",
    '"#',
    '${x}',
    '#{x}',
    '$(id)',
    '\\(x)',
    '\\n',
    '\\u0041',
    '%s',
    '%41',
    '{{',
    '??/',
  ],
  ...['*/', '//', '?>', '</script>', "'@", '|}', '#@a', '$x', 'EOF', 'JSON', 'a', 'Z', '0', '7f'],
];
const UNICODE_TRAPS = ['é', '世', '🙂', '\u2018', '\u201d', '\u00a0', '\u0301', '\u202e', '\ufeff'];
const CONTROL_TRAPS = [
  '\n',
  '\r',
  '\r\n',
  '\t',
  '\x01',
  '\x1b',
  '\x7f',
  '\u0085',
  '\u2028',
  '\n  ',
];

const textOf = (pieces, minLength = 0) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 8 }).map((all) => all.join(''));

const anyText = textOf([...ASCII_TRAPS, ...UNICODE_TRAPS, ...CONTROL_TRAPS]);
const anyName = textOf([...ASCII_TRAPS, ...UNICODE_TRAPS], 1);
const trimmed = (arbitrary) => arbitrary.map((text) => text.trim() || 'x');
const headerValue = trimmed(textOf(ASCII_TRAPS));
const cookieValue = headerValue.map((text) => text.replaceAll(';', ':'));
const pairsOf = (name, value, minLength = 0) =>
  fc.array(fc.record({ name, value }), { minLength, maxLength: 3 });

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(anyText, fc.integer(), fc.constantFrom(true, false, null, 0.5)),
    fc.array(tie('json'), { maxLength: 3 }),
    fc.array(fc.tuple(anyText, tie('json')), { maxLength: 3 }).map((members) => new Map(members)),
  ),
}));

// Browsers rewrite line ends in a field, and servers disagree about escapes in a part's name.
const partValue = anyText.map((text) => text.replace(/\r\n?|\n/g, '\r\n'));
const partName = trimmed(anyName.map((text) => text.replace(/["\\]/g, '')));

const jsonBody = (value) => ({ kind: 'json', mediaType: 'application/json', value });
const textBody = (text) => ({ kind: 'text', mediaType: 'text/plain; charset=utf-8', text });
const multipartBody = (fields) => ({
  kind: 'multipart',
  mediaType: 'multipart/form-data',
  parts: fields.map((field) => ({ kind: 'field', ...field })),
});

const BODIES = [
  fc
    .array(fc.tuple(anyText, json), { minLength: 1, maxLength: 4 })
    .map((all) => jsonBody(new Map(all))),
  pairsOf(anyName, anyText, 1).map(formBody),
  pairsOf(partName, partValue, 1).map(multipartBody),
  anyText.map(textBody),
];

function randomRequest(body) {
  const segment = anyName.map((text) => `/x${encodeURIComponent(text)}`);
  const parts = fc.record({
    query: pairsOf(anyName, anyText),
    headers: pairsOf(fc.constantFrom('X-One', 'x-two', "X-it's_$3"), headerValue),
    cookies: fc.uniqueArray(fc.record({ name: fc.constantFrom('a', 'b.c'), value: cookieValue }), {
      selector: ({ name }) => name,
    }),
    body,
  });
  return fc
    .tuple(fc.constantFrom('POST', 'PUT', 'PATCH'), segment, parts)
    .map(([method, path, rest]) => request(method, path, rest));
}

/** Any string must survive a language's literals: many of them, in each kind of literal. */
function literalCases(): WireCase[] {
  const anyString = fc.oneof(anyText, fc.string({ unit: 'binary' }));
  const strings = fc
    .sample(anyString, { seed, numRuns: 120 })
    .map((text) => text.replaceAll('\0', ''));
  const codes = Array.from({ length: 0x17f }, (_, index) => String.fromCharCode(index + 1));
  const printable = fc.sample(textOf([...ASCII_TRAPS, '\n', 'é']), { seed, numRuns: 60 });
  const bodies = {
    'literals-in-json': jsonBody(toJson(strings)),
    'literals-in-form': formBody(pairs(...strings.map((text, index) => [`f${index}`, text]))),
    'literals-in-text': textBody(strings.join('') + codes.join('a')),
    'literals-printable': textBody(printable.join('')),
    'literals-nul-in-json': jsonBody(toJson({ text: 'a\x001' })),
    'literals-nul-in-text': textBody('a\x001'),
  };
  return Object.entries(bodies).map(([name, body]) => ({
    name,
    request: request('POST', '/literals', { body }),
  }));
}

export function randomCases(): WireCase[] {
  const requests = Array.from({ length: count }, (_, index) => ({
    name: `random-${seed}-${index}`,
    request: fc.sample(randomRequest(BODIES[index % BODIES.length]), {
      seed: seed * 1000 + index,
      numRuns: 1,
      unbiased: true,
    })[0],
  }));
  return [...literalCases(), ...requests];
}
