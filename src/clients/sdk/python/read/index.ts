// Reads the names and types of a generated SDK from its text. None of it is run.
import { own } from '../../../../base/read';
import type { PythonMethod, PythonParameter, PythonScheme, PythonSdk } from '../types';
import { parseLine, STRING, stringsIn, toType, withoutDocstrings } from './expression';
import { readModels } from './models';

export interface PythonSources {
  readonly apis: readonly string[];
  readonly models: readonly string[];
  readonly configuration: string;
}

const PLACES = [
  ['_path_params', 'path'],
  ['_query_params', 'query'],
  ['_header_params', 'header'],
  ['_form_params', 'form'],
  ['_files', 'file'],
  ['_body_params', 'body'],
] as const;

/** `serializer` is the code of the method that makes the request. */
function readParameter(name: string, rest: string, serializer: string): PythonParameter {
  const [annotation, usual] = parseLine(rest);
  const start = serializer.indexOf(`\n        if ${name} is not None:`);
  const use = start < 0 ? '' : serializer.slice(start + 1).split(/\n {8}(?=\S)/, 1)[0]!;
  const place = PLACES.find(([holder]) => use.includes(holder))?.[1];
  const [key] = place === 'body' ? [] : stringsIn(use.replace(/^ *#.*/gm, ''));
  const formats = stringsIn(/_collection_formats: .* = \{([^]*?)\n {8}}/.exec(serializer)?.[1]);
  const index = formats.findIndex((each, at) => at % 2 === 0 && each === key);
  return {
    name,
    type: toType(annotation),
    required: usual === undefined,
    place,
    key,
    collection: index < 0 ? undefined : formats[index + 1],
    isReadAsEnum: use.includes(`${name}.value`),
    explodes: use.includes('explode_query_object'),
  };
}

/** The SDK takes the first JSON type, or else the first. */
function selected(serializer: string, header: string): string | undefined {
  const list = new RegExp(`select_header_${header}\\(\\s*\\[([^]*?)\\n *]`).exec(serializer)?.[1];
  const types = stringsIn(list);
  return types.find((type) => /json/i.test(type)) ?? types[0];
}

function readMethods(source: string): [key: string, method: PythonMethod][] {
  const code = withoutDocstrings(source);
  const className = /^class (\S+):/m.exec(code)?.[1] ?? '';
  const functions = new Map(code.split('\n    def ').map((part) => [part.split('(', 1)[0]!, part]));
  return [...functions].flatMap(([name, definition]) => {
    const serializer = functions.get(`_${name}_serialize`) ?? '';
    const address = new RegExp(`method=(${STRING}),\\s*resource_path=(${STRING})`).exec(serializer);
    if (!address) return [];
    const signature = definition.split('\n        _request_timeout', 1)[0]!;
    const parameters = [...signature.matchAll(/^ {8}([^\s:]+): (.*)/gm)].map(
      ([, parameter, rest]) => readParameter(parameter!, rest!, serializer),
    );
    const method: PythonMethod = {
      classes: [className],
      name,
      parameters,
      schemes: stringsIn(/_auth_settings: .* = \[([^]*?)\n {8}]/.exec(serializer)?.[1]),
      accept: selected(serializer, 'accept'),
      contentType: selected(serializer, 'content_type'),
      hasOwnServer: serializer.includes('_hosts['),
    };
    return [[stringsIn(address[0]).join(' '), method]];
  });
}

function readSchemes(configuration: string): Record<string, PythonScheme> {
  const entries = withoutDocstrings(configuration).matchAll(/^ +auth(\[.*]) = \{([^]*?)'value'/gm);
  return Object.fromEntries(
    [...entries].map(([, name, body = '']) => {
      const member = (key: string): string =>
        stringsIn(new RegExp(`'${key}': (.*)`).exec(body)?.[1])[0] ?? '';
      return [
        stringsIn(name)[0],
        { type: member('type'), location: member('in'), key: member('key') },
      ];
    }),
  );
}

export function readPythonSdk({ apis, models, configuration }: PythonSources): PythonSdk {
  const methods: Record<string, PythonMethod> = {};
  for (const [key, method] of apis.flatMap(readMethods)) {
    const first = own(methods, key) ?? { ...method, classes: [] };
    // An id may be spelled differently in another class, which is then of no use.
    if (first.name === method.name)
      methods[key] = { ...first, classes: [...first.classes, ...method.classes] };
  }
  return { methods, models: readModels(models), schemes: readSchemes(configuration) };
}
