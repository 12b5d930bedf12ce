import type { YAMLException } from 'js-yaml';
import { createPositionFinder, type Forgive, TextFault } from './position';
import { checkAliases } from './yaml-aliases';
import { asTextFault, jsYaml, readYamlEvents, type YamlEvents } from './yaml-events';
import { outlineYaml } from './yaml-outline';
import { exactSchema } from './yaml-schema';

type ForgiveAt = (message: string, offset: number, pointer?: string) => void;

/** Tags such as CloudFormation's `!Sub` mean something to another tool. Their values are kept. */
function dropLocalTags({ events, source }: YamlEvents, forgive: ForgiveAt): void {
  const seen = new Set<string>();
  for (const event of events) {
    if (!('tagStart' in event) || event.tagStart < 0) continue;
    const tag = source.slice(event.tagStart, event.tagEnd);
    if (!/^!\w[^!]*$/.test(tag)) continue;
    if (!seen.has(tag)) forgive(`The tag ${tag} is ignored.`, event.tagStart);
    seen.add(tag);
    event.tagStart = event.tagEnd = -1;
  }
}

function construct(parsed: YamlEvents, forgive: ForgiveAt): unknown[] {
  const { events, source } = parsed;
  // Merges are bounded by checkAliases.
  const options = { source, schema: exactSchema(), maxTotalMergeKeys: -1 };
  try {
    return jsYaml().constructFromEvents(events, options);
  } catch (error) {
    const { reason } = error as YAMLException;
    if (reason !== 'duplicated mapping key') throw error;
    const documents = jsYaml().constructFromEvents(events, { ...options, json: true });
    outlineYaml(parsed, (key, offset, pointer) => {
      forgive(`The key "${key}" is repeated; the last one is used.`, offset, pointer);
    });
    return documents;
  }
}

function readDocuments(text: string, forgive: Forgive): unknown[] {
  const parsed = readYamlEvents(text);
  let positionAt: ReturnType<typeof createPositionFinder> | undefined;
  const forgiveAt: ForgiveAt = (message, offset, pointer) => {
    positionAt ??= createPositionFinder(parsed.source);
    forgive(message, positionAt(offset), pointer);
  };
  if (text.includes('*')) checkAliases(parsed);
  if (/\s!\w/.test(text)) dropLocalTags(parsed, forgiveAt);
  return construct(parsed, forgiveAt);
}

export function parseYamlText(text: string, forgive: Forgive): unknown {
  let documents: unknown[];
  try {
    documents = readDocuments(text, forgive).filter((document) => document !== null);
  } catch (error) {
    throw asTextFault(error);
  }
  if (documents.length <= 1) return documents[0];
  const separator = [...text.matchAll(/^(?:---|\.\.\.)/gm)].at(1 - documents.length);
  const message = `The file holds ${documents.length} YAML documents. Give each a file of its own.`;
  throw new TextFault(message, text, separator?.index ?? 0);
}
