import { type Flag, FLAG_GROUPS } from './flags';

const INTRODUCTION = `Code samples that run, from OpenAPI, HAR, curl commands, Postman collections and .http files.

Usage:
  specsnip [options] <files…>   print or publish snippets; a file may be a URL, or - for stdin
  specsnip targets              list the languages and clients
  specsnip doctor <files…>      list the invented values and the invalid examples
  specsnip verify <file>        run the samples against --server; --format text, json or junit
  specsnip ui [file]            browse a file in a local web page

Examples:
  specsnip openapi.yaml -t shell_curl,python_requests
  specsnip openapi.yaml -t popular --site redoc --write
  specsnip openapi.yaml -t popular --format markdown --split tag -o docs/api
  specsnip traffic.har -t node -c axios -o snippets
  specsnip openapi.yaml -o api.postman_collection.json
`;

const ENDING = `A list is comma-separated or repeated. --values, --headers, --missing, --server and
--credentials also take a JSON object, as in the config file.

Exit codes: 0 done, 1 bad input or a failed check, 2 bad usage.
`;

function usageOf({ name, short, value, isOnByDefault }: Flag): string {
  const long = `--${isOnByDefault ? 'no-' : ''}${name}${value ? ` <${value[0]}>` : ''}`;
  return `${short ? `-${short},` : '   '} ${long}`;
}

export function helpText(): string {
  const groups = Object.entries(FLAG_GROUPS).map(([title, flags]) => {
    const lines = flags.map((flag) => `  ${usageOf(flag).padEnd(32)}  ${flag.help}\n`);
    return `${title}:\n${lines.join('')}`;
  });
  return [INTRODUCTION, ...groups, ENDING].join('\n');
}
