import { describeSource, type ParameterChoice, type UsedValue } from '../../builder';
import { ownServers, rootServers } from '../../builder/servers';
import type { Document, Operation, ValueLocation } from '../../openapi';
import { asFields, asTexts, own } from '../../base/read';
import { valueText } from '../../base/json';

/** One value that the reader can change. */
export interface Field extends Pick<ParameterChoice, 'key' | 'name' | 'location' | 'description'> {
  readonly text: string;
  readonly state: 'given' | 'invented' | 'edited' | 'added' | 'unused';
  /** Stands in an empty field. */
  readonly hint?: string;
  /** What is wrong with it. */
  readonly note?: string;
  /** Where a given value came from, in words, and as a pointer when that is somewhere else. */
  readonly source?: string;
  readonly from?: string;
  readonly required: boolean;
  /** The values that it is known to take. */
  readonly suggestions: readonly string[];
}

const SECTION_TITLES: Record<ValueLocation, string> = {
  server: 'Server variables',
  path: 'Path',
  query: 'Query',
  header: 'Headers',
  cookie: 'Cookies',
  body: 'Body',
};

/** A server variable or a part of the body, which the list of parameters does not hold. */
function describeKey(key: string): ParameterChoice {
  const location = /^[a-z]+/.exec(key)?.[0] as ValueLocation;
  return { key, location, name: key.replace(/^[a-z]+\./, ''), required: false };
}

/** The variables of the server with this URL, or of the first. */
export function serverVariables(
  doc: Document,
  operation: Operation,
  url?: string,
): ParameterChoice[] {
  const servers = [...ownServers(operation), ...rootServers(doc, operation)];
  const server = servers.find((each) => each.url === url) ?? servers[0];
  return Object.entries(asFields(server?.node.variables)).map(([name, variable]) => ({
    ...describeKey(`server.${name}`),
    enum: asTexts(asFields(variable).enum),
  }));
}

export function provenance(used: UsedValue | undefined): Pick<Field, 'state' | 'source' | 'from'> {
  if (!used) return { state: 'unused' };
  const state = used.invented ? 'invented' : 'given';
  return { state, source: describeSource(used.source), from: used.from };
}

function toField(parameter: ParameterChoice, used?: UsedValue, typed?: string): Field {
  const known = parameter.enum ?? (typeof used?.value === 'boolean' ? [true, false] : []);
  return {
    ...parameter,
    ...provenance(used),
    ...(typed !== undefined && { state: 'edited' }),
    text: typed ?? (used ? valueText(used.value) : ''),
    suggestions: known.map(valueText),
  };
}

/** Every parameter, and every other value in use, in titled sections. */
export function fieldSections(
  parameters: readonly ParameterChoice[],
  used: readonly UsedValue[],
  typed: Readonly<Record<string, string>>,
  noteFor: (field: Field) => string | undefined,
): { title: string; fields: Field[] }[] {
  const declared = new Map(parameters.map((parameter) => [parameter.key, parameter]));
  const values = new Map(used.map((value) => [value.key, value]));
  const fields = [...new Set([...declared.keys(), ...values.keys()])]
    .map((key) => toField(declared.get(key) ?? describeKey(key), values.get(key), own(typed, key)))
    // Those of a server that a base URL has replaced.
    .filter(({ location, key }) => location !== 'server' || values.has(key))
    .map((field) => (field.state === 'unused' ? field : { ...field, note: noteFor(field) }));
  return Object.entries(SECTION_TITLES)
    .map(([place, title]) => ({ title, fields: fields.filter((each) => each.location === place) }))
    .filter((section) => section.fields.length > 0);
}
