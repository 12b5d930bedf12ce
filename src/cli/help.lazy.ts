import { describeType } from '../options/describe';
import { TOPICS } from '../options/table';
import { type Flag, FLAGS } from './flags';

const WIDTH = 80;
const MARGIN = 28;

const USAGE = `Code samples that run, from OpenAPI, HAR, curl, Postman and .http files.

  specsnip [options] <files…>   print or publish samples; - is standard input
  specsnip init [file]          write a config file for this project
  specsnip verify <file>        run the samples against --server
  specsnip doctor <files…>      list the invented values and invalid examples
  specsnip ui [file]            browse a file in a local web page
  specsnip targets              list the languages and clients
`;

const EXAMPLES = `Examples:
  specsnip openapi.yaml -t shell_curl,python_requests
  specsnip openapi.yaml -t popular --site redoc --write
  specsnip openapi.yaml -t popular --split tag -o docs/api
`;

const VERIFY_USAGE = `Runs the samples of a document against your server.

  specsnip verify openapi.yaml --server http://localhost:8080 [options]

--server is the only address that is called. With -t, the snippets of these
clients run; without it, specsnip sends the requests itself. --format is text,
json or junit. The filters and request options of --help all apply.
`;

const ENDING = `A list is comma-separated or repeated, a map may be a JSON object, and every
switch has a --no- form.
Exit codes: 0 done, 1 bad input or a failed check, 2 bad usage.
`;

const COMMON_FLAGS = ['target', 'output', 'write', 'embed', 'check', 'tag'];

/** The help of a flag, with its choices and its default. */
function meaningOf({ help, field, value }: Flag): string {
  const { type, default: usual } = field;
  const parts = [
    help ?? field.help,
    value === 'name' && type.words && `Takes ${describeType(type)}.`,
    value && usual !== undefined && `Default: ${String(usual)}.`,
  ];
  return parts.filter(Boolean).join(' ').replaceAll('`', '');
}

function flagLines(flag: Flag): string {
  const { name, short, value, field } = flag;
  const long = `--${field.default === true ? '[no-]' : ''}${name}${value ? ` <${value}>` : ''}`;
  const usage = `  ${short ? `-${short}, ` : ''}${long}`;
  const lines = meaningOf(flag).match(new RegExp(`\\S.{0,${WIDTH - MARGIN - 1}}(?= |$)`, 'g'))!;
  const newLine = `\n${' '.repeat(MARGIN)}`;
  const start = usage.length < MARGIN - 1 ? usage.padEnd(MARGIN) : usage + newLine;
  return `${start}${lines.join(newLine)}\n`;
}

function listed(isWanted: (flag: Flag) => boolean): string {
  return FLAGS.filter(isWanted).map(flagLines).join('');
}

/** `subject` is a command, or `all`. */
export function helpText(subject: string | undefined): string {
  if (subject === 'verify') return `${VERIFY_USAGE}\n${listed(({ topic }) => topic === 'Verify')}`;
  if (subject !== 'all') {
    const common = listed(({ name }) => COMMON_FLAGS.includes(name));
    return `${USAGE}\n${common}\n${EXAMPLES}\nMore: specsnip --help all, specsnip verify --help\n`;
  }
  const topics = Object.keys(TOPICS).map(
    (title) => `${title}:\n${listed(({ topic }) => topic === title)}`,
  );
  return [USAGE, ...topics, ENDING].join('\n');
}
