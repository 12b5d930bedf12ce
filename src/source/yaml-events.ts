import type * as JsYaml from 'js-yaml';
import { MAX_DEPTH, TOO_DEEP } from './limits';
import { TextFault } from './position';
import { indentContinuations } from './yaml-indentation';

export interface YamlEvents {
  readonly events: JsYaml.Event[];
  /** The text that the offsets refer to. Its lines are those of the given text. */
  readonly source: string;
}

const UNDER_INDENTED = 'deficient indentation';
const CLEARER_CAUSES: Readonly<Record<string, string>> = {
  [UNDER_INDENTED]: 'a quote or a bracket before this line is not closed',
  'bad indentation of a mapping entry':
    'bad indentation, or a value with ": " in it that needs quotes',
  'the stream contains non-printable characters': 'this value holds a control character',
};

/** Loaded late: JSON input never needs it. */
export function jsYaml(): typeof JsYaml {
  return require('js-yaml') as typeof JsYaml;
}

/** Rewords an error of js-yaml, and passes any other on. */
export function asTextFault(error: unknown): unknown {
  if (!(error instanceof jsYaml().YAMLException)) return error;
  const { reason, mark } = error;
  const { buffer = '', position = 0 } = mark ?? {};
  if (reason.includes('maxDepth'))
    return new TextFault(TOO_DEEP, buffer, position, 'limit-exceeded');
  return new TextFault(`Invalid YAML: ${CLEARER_CAUSES[reason] ?? reason}.`, buffer, position);
}

function parseEvents(source: string): YamlEvents {
  // js-yaml counts the innermost scalar as a level.
  return { events: jsYaml().parseEvents(source, { maxDepth: MAX_DEPTH + 1 }), source };
}

export function readYamlEvents(text: string): YamlEvents {
  try {
    return parseEvents(text);
  } catch (error) {
    if ((error as JsYaml.YAMLException).reason !== UNDER_INDENTED) throw error;
    return parseEvents(indentContinuations(text));
  }
}
