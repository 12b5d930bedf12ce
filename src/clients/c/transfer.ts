import { group, indent, type Layout, line } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { Secret, Text } from '../../request/text';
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

export function setOption(name: string, value: Layout, handle = 'curl'): Layout {
  return group([`curl_easy_setopt(${handle}, CURLOPT_${name},`, indent([line, value]), ');']);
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
  withText(name: string, text: Text, use: (value: string) => Layout): Layout {
    if (typeof text === 'string') return use(c.string(text));
    this.context.use('stdlib.h');
    const setup: Layout[] = [];
    const lookup = ({ env, encoding }: Secret): string =>
      encoding
        ? this.allocate('key', `curl_easy_escape(curl, env("${env}"), 0)`, setup)
        : `env("${env}")`;
    if (text.length === 1) return use(lookup(text[0] as Secret));
    this.context.use('curl/mprintf.h');
    const joined = c.call('curl_maprintf', ...c.formatArguments(text, '%s', lookup));
    const variable = this.allocate(name, joined, setup);
    return statements(...setup, use(variable));
  }

  openFile(name: string, path: string, mode: string): Layout {
    this.releases.unshift(`fclose(${name});`);
    return statements(
      `FILE *${name} = fopen(${c.string(path)}, "${mode}");`,
      c.braces(`if (!${name})`, `perror(${c.string(path)});`, 'return 1;'),
    );
  }

  private allocate(name: string, value: Layout, setup: Layout[]): string {
    const count = (this.counts.get(name) ?? 0) + 1;
    this.counts.set(name, count);
    const variable = count === 1 ? name : name + count;
    setup.push(c.assign(`char *${variable}`, value));
    this.releases.unshift(`curl_free(${variable});`);
    return variable;
  }
}
