import { DURATION_FIELD, FALSE_MOMENT, MOMENT_FIELD, UPPER_END } from '../../vocabulary/fields';
import type { Field, Hint } from './field';

const DAY = 86_400_000;
const QUARTER_HOUR = 900_000;
const FIRST_DAY = Date.UTC(2025, 2, 1);
const FORTNIGHT = 14;

// Each kind of date has a window of its own, so dates keep their order without knowing each other.
const DAYS_FROM_FIRST: readonly (readonly [RegExp, number])[] = [
  [/birth|dob|born/, -13_000],
  [/expir|valid_(?:until|to|thru)|not_after/, 1826],
  [/creat|issued/, -120],
  [/updat|modif/, -60],
];

function moment({ words, random, variant }: Field): Date {
  const window = DAYS_FROM_FIRST.find(([kind]) => kind.test(words))?.[1] ?? 0;
  const isLate = UPPER_END.test(words);
  const day = window + (isLate ? FORTNIGHT : 0) + random.integer(0, FORTNIGHT - 1);
  const quarter = isLate ? random.integer(56, 71) : random.integer(32, 47);
  return new Date(FIRST_DAY + (day + variant * 2 * FORTNIGHT) * DAY + quarter * QUARTER_HOUR);
}

interface Spellings {
  readonly date: string;
  readonly time: string;
  readonly dateTime: string;
  readonly seconds: string;
  readonly all: string[];
}

function spellings(field: Field): Spellings {
  const when = moment(field);
  const precise = when.toISOString();
  const [date, time] = [precise.slice(0, 10), precise.slice(11, 19)];
  const [year, month, day] = date.split('-');
  const dateTime = `${date}T${time}Z`;
  const seconds = String(when.getTime() / 1000);
  const all = [
    ...[dateTime, date, precise, `${date}T${time}`, `${date}T${time}+00:00`, `${date} ${time}`],
    ...[`${date}T${time}.000+00:00`, `${year}${month}${day}`, `${month}/${day}/${year}`],
    ...[
      `${day}/${month}/${year}`,
      `${day}-${month}-${year}`,
      `${year}-${month}`,
      `${month}/${year}`,
    ],
    ...[time, time.slice(0, 5), seconds, `${month}/${year!.slice(2)}`, year!],
  ];
  return { date, time, dateTime, seconds, all };
}

/** The moment in a layout that the prose spells out, such as `DD/MM/YYYY`. */
function asDescribed({ date, time }: Spellings, description: string): string | undefined {
  const layout =
    /\b(?:yyyy[-/.]?mm(?:[-/.]?dd)?|(?:mm[-/.]dd|dd[-/.]mm|mm)[-/.]yyyy|hh:mm)(?:(?:'?T'?| )hh:mm)?(?::ss)?(?:\.s+)?(?:'?Z'?)?/i.exec(
      description,
    )?.[0];
  if (!layout) return undefined;
  const parts = { yyyy: date.slice(0, 4), mm: date.slice(5, 7), dd: date.slice(8) };
  return layout
    .replace(/hh:mm(?::ss)?/i, (clock) => time.slice(0, clock.length))
    .replace(/yyyy|mm|dd/gi, (token) => parts[token.toLowerCase() as keyof typeof parts])
    .replace(/s/gi, '0')
    .replaceAll("'", '');
}

export const date: Hint = (field) => {
  const spelt = spellings(field);
  return [spelt.date, ...spelt.all];
};

export const dateTime: Hint = (field) => spellings(field).all;

export const time: Hint = (field) => {
  const clock = spellings(field).time;
  return [`${clock}Z`, clock, clock.slice(0, 5)];
};

export const localDateTime: Hint = (field) => spellings(field).dateTime.slice(0, -1);

export const localTime: Hint = (field) => spellings(field).time;

export const httpDate: Hint = (field) => moment(field).toUTCString();

export const unixTime: Hint = (field) => {
  const milliseconds = moment(field).getTime();
  const seconds = milliseconds / 1000;
  return /milli|(?:^|_)ms$/i.test(`${field.description} ${field.words}`) ? milliseconds : seconds;
};

/** For a string whose name, not its format, says that it is a date or a time. */
export const namedMoment: Hint = (field) => {
  const spelt = spellings(field);
  const { words, description } = field;
  const isDay =
    /date(?!_?time)|day|dob|_on$/.test(words) && !/date.?time|T\d\d:/i.test(description);
  const isUnix = /unix|epoch/i.test(description) || /(?:^|_)ts$/.test(words);
  const usual = isUnix ? spelt.seconds : isDay ? spelt.date : spelt.dateTime;
  return [asDescribed(spelt, description) ?? usual, ...spelt.all];
};

export function namesMoment(words: string): boolean {
  return MOMENT_FIELD.test(words) && !FALSE_MOMENT.test(words) && !DURATION_FIELD.test(words);
}
