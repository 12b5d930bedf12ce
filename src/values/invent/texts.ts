import { IMAGE_WORD } from '../../vocabulary/files';
import { CODE_NOUN, COMPANY_NOUN, FILE_NOUN, PERSON_NOUN, PET_NOUN } from '../../vocabulary/nouns';
import { type Field, firstOf, type Hint, type HintTable, localised, oneOf } from './field';
import { companyName, fullName, username } from './people';
import { capitalised, singular } from '../../vocabulary/words';

const productName = localised(
  ({ commerce }) => commerce.productName(),
  oneOf('Ceramic Mug', 'Desk Lamp', 'Canvas Backpack', 'Steel Water Bottle', 'Wool Scarf'),
);

const ADJECTIVES = ['my', 'demo', 'sample', 'example'];

function noun({ subject }: Field): string {
  return subject || 'item';
}

function phrase(field: Field): string {
  return field.phrase || noun(field);
}

export const slug: Hint = (field) => {
  const adjective = field.isKey
    ? 'my'
    : /^new_/.test(field.words)
      ? 'new'
      : field.random.pick(ADJECTIVES);
  const joint = CODE_NOUN.test(field.subject) ? '_' : '-';
  return [
    `${adjective} ${phrase(field)}`.replaceAll(' ', joint),
    adjective + joint + noun(field),
    noun(field),
    adjective,
  ];
};

const title: Hint = (field) => [
  `${capitalised(field.random.pick(ADJECTIVES))} ${phrase(field)}`,
  capitalised(noun(field)),
];

export const fileName: Hint = ({ words }) => (IMAGE_WORD.test(words) ? 'photo.png' : 'report.pdf');

function nameBySubject(otherwise: Hint): Hint {
  return (field) => {
    const { subject, compact } = field;
    if (PERSON_NOUN.test(subject)) return (compact ? username : fullName)(field);
    if (FILE_NOUN.test(subject)) return fileName(field);
    if (PET_NOUN.test(subject)) return field.random.pick(['Rex', 'Bella', 'Milo', 'Luna']);
    if (compact) return slug(field);
    if (COMPANY_NOUN.test(subject)) return companyName(field);
    return (subject === 'product' ? productName : otherwise)(field);
  };
}

function sentence(make: (noun: string) => string, short: string): Hint {
  return (field) => (field.compact ? short : [make(phrase(field)), short]);
}

/** For a name that says nothing known: it is at least plain which field the value is in. */
export const anyText: Hint = ({ words }) => {
  if (words === '') return ['Hello, world!', 'example'];
  const [last, ...before] = singular(words).split('_').reverse() as [string, ...string[]];
  if (words.includes('example')) return ['example', 'test'];
  const whole = ['example', ...before.slice(0, before.length > 3 ? 1 : 3).reverse(), last].join(
    '-',
  );
  return [whole, `example-${last}`, 'example', 'test'];
};

/** `/payment_links/{payment_link}` takes the link's id, not a link. */
export function unlessInPath(hint: Hint): Hint {
  return (field) => (field.isSegment ? anyText : hint)(field);
}

export function textHints(): HintTable {
  return {
    cardholder: unlessInPath(fullName),
    name: nameBySubject(slug),
    'display_name friendly_name': nameBySubject(title),
    'title headline heading caption subject': title,
    'slug alias namespace key': slug,
    'org organization organisation tenant enterprise': firstOf('acme'),
    'repo repository project workspace bucket team group channel cluster database table queue topic app application service':
      ({ words }) => `my-${singular(words.split('_').at(-1)!)}`,
    'description desc summary details detail about bio': sentence(
      (it) => `A short description of the ${it}.`,
      'Example',
    ),
    'message msg text body content': sentence(() => 'Hello, world!', 'Hello'),
    'comment note remark memo feedback instruction': sentence(
      () => 'Please review by Friday.',
      'Reviewed',
    ),
    reason: sentence(() => 'Requested by the customer.', 'Requested'),
    'question prompt': firstOf('What are your opening hours?'),
    csv: sentence(() => 'id,name\n1,Example\n', 'a,b'),
    markdown: firstOf('Hello, **world**!'),
    yaml: firstOf('name: example'),
    html: firstOf('<p>Hello, world!</p>'),
    'q query search keyword term search_text search_string query_string': oneOf(
      'coffee',
      'garden',
      'travel',
      'music',
    ),
    'tag label': oneOf('featured', 'urgent', 'internal', 'beta'),
    category: oneOf('books', 'electronics', 'sports', 'travel'),
    status: firstOf('active'),
    'type kind mode tier plan': firstOf('standard'),
    role: firstOf('member'),
    'scope permission': firstOf('read'),
    'priority severity': firstOf('high'),
    visibility: firstOf('private'),
    'environment env stage': firstOf('production'),
    platform: firstOf('web'),
    'sort sort_by order_by orderby sort_field group_by field attribute column select':
      firstOf('name'),
    'sort_order sort_direction direction': firstOf('asc'),
    'format output_format': firstOf('json'),
    'color colour': ({ random }) => {
      const code = random.pick(['1e90ff', '2e8b57', 'ff8c00', '6a5acd']);
      return [`#${code}`, code, 'blue'];
    },
    'filename file_name file': fileName,
    'path file_path filepath': firstOf('docs/report.pdf', '/docs/report.pdf'),
    'folder directory dir': firstOf('docs', '/docs'),
    'extension file_type': firstOf('pdf'),
    'cron cron_expression': firstOf('0 9 * * 1'),
    'regex pattern': firstOf('.*'),
    json: firstOf('{}'),
    sql: firstOf('SELECT 1'),
    grant_type: ({ siblings }) =>
      siblings.includes('password') ? ['password', 'client_credentials'] : 'client_credentials',
    response_type: firstOf('code'),
    value: ({ variant }) => (variant > 0 ? `value${variant + 1}` : ['example', 'value']),
  };
}
