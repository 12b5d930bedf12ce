// Warns where a step's `from` or `until` no longer fits the document, as after a field is renamed.
import type { Warning } from '../../base/diagnostics';
import { didYouMean, likelyMeant } from '../../base/nearest';
import { asList } from '../../base/read';
import type { Document } from '../../openapi/types';
import { responseContent, bodyOf, readerOf } from '../../resources/contents';
import { type Shown, shownAt } from '../../resources/shapes';
import { responseSchemaAt } from '../response-schema';
import { toJsonPath } from '../values';
import type { PlannedStep } from './types';

/** The first of the keys that its object lacks, where the schema lists that object's members. */
function undeclared(
  content: readonly Shown[],
  keys: readonly string[],
): { key: string; names: readonly string[] } | undefined {
  const at = keys.findIndex((_, index) => !shownAt(content, keys.slice(0, index + 1)));
  const schemas = content.filter(({ schema }) => schema);
  const parent = at < 0 ? undefined : shownAt(schemas, keys.slice(0, at));
  const { additionalProperties, patternProperties, oneOf, anyOf } =
    parent?.schema?.flat.keywords ?? {};
  const isOpen = additionalProperties || patternProperties || oneOf || anyOf;
  return parent?.names().length && !isOpen ? { key: keys[at]!, names: parent.names() } : undefined;
}

export function stepWarnings(
  doc: Document,
  { id, operation, bindings, wait }: PlannedStep,
): Warning[] {
  const reader = readerOf(doc, operation);
  const messages: string[] = [];
  const report = (name: string, where: string, found: ReturnType<typeof undeclared>): void => {
    if (!found) return;
    const hint = didYouMean(found.key, found.names);
    messages.push(
      `"${name}" of ${id} names "${found.key}", which ${where} does not declare.${hint}`,
    );
  };
  for (const [key, binding] of bindings) {
    // What has a need was wired by the document, and not by `from`.
    if (binding.need) continue;
    // A member's own name may hold dots, so only a plain key can be judged.
    const member = /^body\.([^.]+)$/.exec(key)?.[1];
    if (member) report('from', 'the body', undeclared(bodyOf(reader), [member]));
    if (!('source' in binding) || !('path' in binding.source) || !binding.step) continue;
    const response = responseContent(readerOf(doc, binding.step.operation));
    const found = undeclared(response, binding.source.path.map(String));
    // `from` is also for what the document leaves out, so only a likely slip is reported.
    if (found && likelyMeant(found.key, found.names))
      report('from', `the response of ${binding.step.id}`, found);
  }
  for (const [path, wanted] of Object.entries(wait?.until ?? {})) {
    const keys = toJsonPath(path).map(String);
    report('until', 'the response', undeclared(responseContent(reader), keys));
    const listed = asList(responseSchemaAt(doc, operation, keys)?.keywords.enum).map(String);
    if (listed.length > 0 && !listed.includes(String(wanted)))
      messages.push(
        `"until" of ${id} waits for "${wanted}", but ${path} is one of ${listed.join(', ')}.`,
      );
  }
  const { pointer } = operation;
  return messages.map((each) => ({
    code: 'invalid-value',
    message: `The option ${each}`,
    pointer,
  }));
}
