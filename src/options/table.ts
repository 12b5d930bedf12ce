// Every option, declared once. Validation, the flags, the help, config.schema.json,
// docs/options.md and what the web page carries all come from here.
import { COMMAND_OPTIONS } from './topics/command';
import { INPUT_OPTIONS } from './topics/input';
import { LAYOUT_OPTIONS } from './topics/layout';
import { MASKING_OPTIONS } from './topics/masking';
import { OUTPUT_OPTIONS } from './topics/output';
import { REQUEST_OPTIONS } from './topics/requests';
import { SELECTION_OPTIONS } from './topics/selection';
import { TARGET_OPTIONS } from './topics/targets';
import { VERIFY_OPTIONS } from './topics/verify';
import { WORKFLOW_OPTIONS } from './topics/workflows';
import {
  CONFIG_SCOPES,
  type Fields,
  type Option,
  type Options,
  record,
  type RecordRule,
  type Scope,
  text,
} from './types';

/** By the heading that they have in the help and the docs. */
export const TOPICS = {
  Input: INPUT_OPTIONS,
  Targets: TARGET_OPTIONS,
  Operations: SELECTION_OPTIONS,
  Output: OUTPUT_OPTIONS,
  Requests: REQUEST_OPTIONS,
  'Responses and workflows': WORKFLOW_OPTIONS,
  Layout: LAYOUT_OPTIONS,
  Masking: MASKING_OPTIONS,
  Verify: VERIFY_OPTIONS,
  General: COMMAND_OPTIONS,
};

export const OPTIONS: ReadonlyMap<string, Option> = new Map(
  Object.values<Options>(TOPICS).flatMap((options) => Object.entries(options)),
);

export const CONFIG_TYPE = record(
  { $schema: { type: text, help: 'Where editors find this schema.' } },
  { scopes: CONFIG_SCOPES },
);

export function hasScope(name: string, scopes: readonly Scope[]): boolean {
  return scopes.includes(OPTIONS.get(name)?.scope as Scope);
}

export function optionsIn(scopes: readonly Scope[]): [string, Option][] {
  return [...OPTIONS].filter(([, { scope }]) => scopes.includes(scope));
}

/** All the keys that a record takes. */
export function fieldsOf({ fields, scopes }: RecordRule): Fields {
  return scopes ? { ...Object.fromEntries(optionsIn(scopes)), ...fields } : fields;
}
