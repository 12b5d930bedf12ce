import { type PreparedRequest } from '../../request/prepare';
import { group, indent, type Layout, line } from '../../code/layout';
import { statements } from '../../code/shapes';
import { isReplacing, secretsIn, type Text } from '../../request/text';
import { secretsOf } from '../shared/needs';
import type { Context } from '../types';
import * as c from './syntax';

/** Defines the `env` that reads a secret. libcurl would take `NULL` for "none", and say nothing. */
export function envFunction(): Layout {
  return c.braces(
    'static const char *env(const char *name)',
    'const char *value = getenv(name);',
    c.braces('if (!value)', 'fprintf(stderr, "%s is not set\\n", name);', 'exit(1);'),
    'return value;',
  );
}

/** Which bytes stay as they are, and the format of the others. None takes more than six. */
const ESCAPES = {
  json: [String.raw`(unsigned char)*text >= ' ' && !strchr("\"\\", *text)`, String.raw`"\\u%04x"`],
  xml: [String.raw`!strchr("&<>\"'", *text)`, '"&#%d;"'],
  csv: [String.raw`!strchr("\"", *text)`, String.raw`"\"%c"`],
} as const;

/** A function for each kind of escaping that the request's variables need. */
export function escapers(request: PreparedRequest, context: Context): Layout[] {
  const needed = secretsOf(request).map(({ encoding }) => String(encoding));
  return Object.entries(ESCAPES).flatMap(([encoding, [isPlain, format]]) => {
    if (!needed.includes(encoding)) return [];
    context.use('string.h');
    const definition = c.braces(
      `static char *escape_${encoding}(const char *text)`,
      'char *escaped = calloc(strlen(text) + 1, 6);',
      c.braces('if (!escaped)', 'abort();'),
      c.braces(
        'for (char *end = escaped; *text; text++)',
        `int plain = ${isPlain};`,
        `end += sprintf(end, plain ? "%c" : ${format}, *text);`,
      ),
      'return escaped;',
    );
    return [definition];
  });
}

export function setOption(name: string, value: Layout, handle = 'curl'): Layout {
  return group([`curl_easy_setopt(${handle}, CURLOPT_${name},`, indent([line, value]), ');']);
}

export function openFile(name: string, path: string, mode: string): Layout {
  return statements(
    `FILE *${name} = fopen(${c.string(path)}, "${mode}");`,
    c.braces(`if (!${name})`, `perror(${c.string(path)});`, 'return 1;'),
  );
}

/** Writes the code that acquires something, and remembers the code that releases it. */
export class Resources {
  /** In the order in which they must run. */
  readonly releases: string[] = [];
  private readonly counts = new Map<string, number>();
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  /** The statement that `use` makes of the text, after those that put its secrets into it. */
  withText(
    name: string,
    text: Text,
    use: (value: string) => Layout,
    literal: (plain: string) => Layout = c.string,
  ): Layout {
    if (typeof text === 'string') return use(c.string(text));
    this.context.use('stdlib.h');
    const setup: Layout[] = [];
    const values = secretsIn(text).map(({ env, encoding }) => {
      const value = `env("${env}")`;
      if (encoding === 'json')
        return this.allocate('escaped', `escape_json(${value})`, setup, 'free');
      if (isReplacing(encoding))
        return this.allocate('escaped', `escape_${encoding}(${value})`, setup, 'free');
      return encoding
        ? this.allocate('encoded', `curl_easy_escape(curl, ${value}, 0)`, setup)
        : value;
    });
    if (text.length === 1) return statements(...setup, use(values[0]!));
    this.context.use('curl/mprintf.h');
    const joined = c.call('curl_maprintf', literal(c.format(text, '%s')), ...values);
    const variable = this.allocate(name, joined, setup);
    return statements(...setup, use(variable));
  }

  openFile(name: string, path: string, mode: string): Layout {
    this.releases.unshift(`fclose(${name});`);
    return openFile(name, path, mode);
  }

  private allocate(name: string, value: Layout, setup: Layout[], free = 'curl_free'): string {
    const count = (this.counts.get(name) ?? 0) + 1;
    this.counts.set(name, count);
    const variable = count === 1 ? name : name + count;
    setup.push(c.assign(`char *${variable}`, value));
    this.releases.unshift(`${free}(${variable});`);
    return variable;
  }
}
