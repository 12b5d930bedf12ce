import type { YAMLException } from 'js-yaml';
import { joinPointer } from '../base/pointer';
import { createPositionFinder, type OnSlip, repeatedKey, TextFault } from './position';
import { checkAliases } from './yaml-aliases';
import { asTextFault, jsYaml, readYamlEvents, type YamlEvents } from './yaml-events';
import type { Collection } from './outline';
import { MERGE_KEY, YamlOutline } from './yaml-outline';
import { exactSchema } from './yaml-schema';

type OnSlipAt = (message: string, offset: number, pointer?: string) => void;

/** Tags such as CloudFormation's `!Sub` mean something to another tool. Their values are kept. */
function dropLocalTags({ events, source }: YamlEvents, onSlip: OnSlipAt): void {
  const seen = new Set<string>();
  for (const event of events) {
    if (!('tagStart' in event) || event.tagStart < 0) continue;
    const tag = source.slice(event.tagStart, event.tagEnd);
    if (!/^!\w[^!]*$/.test(tag)) continue;
    if (!seen.has(tag)) onSlip(`The tag ${tag} is ignored.`, event.tagStart);
    seen.add(tag);
    event.tagStart = event.tagEnd = -1;
  }
}

function reportRepeatedKeys(outline: YamlOutline, onSlip: OnSlipAt): void {
  const seen = new Map<Collection, Set<string>>();
  for (const { node, member, keys } of outline.walk()) {
    const { key } = member;
    if (seen.get(node)?.has(key) && key !== MERGE_KEY) {
      onSlip(repeatedKey(key), outline.offsetOf(member), joinPointer(keys));
    }
    seen.set(node, (seen.get(node) ?? new Set<string>()).add(key));
  }
}

function construct(parsed: YamlEvents, onSlip: OnSlipAt): unknown[] {
  const { events, source } = parsed;
  // Merges are bounded by checkAliases.
  const options = { source, schema: exactSchema(), maxTotalMergeKeys: -1 };
  try {
    return jsYaml().constructFromEvents(events, options);
  } catch (error) {
    const { reason } = error as YAMLException;
    if (reason !== 'duplicated mapping key') throw error;
    const documents = jsYaml().constructFromEvents(events, { ...options, json: true });
    reportRepeatedKeys(new YamlOutline(parsed), onSlip);
    return documents;
  }
}

function readDocuments(text: string, onSlip: OnSlip): unknown[] {
  const parsed = readYamlEvents(text);
  let positionAt: ReturnType<typeof createPositionFinder> | undefined;
  const onSlipAt: OnSlipAt = (message, offset, pointer) => {
    positionAt ??= createPositionFinder(parsed.source);
    onSlip(message, positionAt(offset), pointer);
  };
  if (text.includes('*')) checkAliases(parsed);
  if (/\s!\w/.test(text)) dropLocalTags(parsed, onSlipAt);
  return construct(parsed, onSlipAt);
}

/** Text copied from a web page has these. They look right, and the parser stumbles only later. */
function noBreakSpaceFault(text: string, fault: unknown): TextFault | undefined {
  if (!(fault instanceof TextFault) || fault.code !== 'syntax-error') return undefined;
  const found = /^[ -]*(?:[^\s:-][^\s:]*:)?(?=\u00a0)/m.exec(text);
  if (!found) return undefined;
  const message = 'Invalid YAML: this is a no-break space (U+00A0), not a space.';
  const cause = new TextFault(message, text, found.index + found[0].length);
  return Math.abs(fault.position.line - cause.position.line) <= 1 ? cause : undefined;
}

export function parseYamlText(text: string, onSlip: OnSlip): unknown {
  let documents: unknown[];
  try {
    documents = readDocuments(text, onSlip).filter((document) => document !== null);
  } catch (error) {
    const fault = asTextFault(error);
    throw noBreakSpaceFault(text, fault) ?? fault;
  }
  if (documents.length <= 1) return documents[0];
  const separator = [...text.matchAll(/^(?:---|\.\.\.)/gm)].at(1 - documents.length);
  const message = `The file holds ${documents.length} YAML documents. Give each a file of its own.`;
  throw new TextFault(message, text, separator?.index ?? 0);
}
