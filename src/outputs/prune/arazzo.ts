// An Arazzo document as a page may hold it: some workflows, and only what they use of the sources.
import { report } from '../../base/diagnostics';
import { joinPointer } from '../../base/pointer';
import { asFields, asList, asText, type Fields, isFields } from '../../base/read';
import type { Document } from '../../openapi';
import { isArazzo, SOURCES_KEY } from '../../openapi/arazzo';
import { operationName } from '../../openapi/operations';
import { shownAddress } from '../../source/address';
import { Description } from '../../workflow/arazzo/description';
import { translate } from '../../workflow/arazzo/translate';
import type { FilesOptions } from '../types';
import { withoutOperations } from '.';
import { removeHidden } from './hidden';

export interface PrunedArazzo {
  readonly doc: Document;
  /** The ids of the workflows that stay only because the others call them. */
  readonly called: string[];
}

/** Those that the workflows name, or that these name in turn. */
function usedComponents(components: Fields, workflows: unknown): Fields {
  const kinds = Object.entries(components).map(([kind, members]) => ({
    kind,
    members: Object.entries(asFields(members)),
    kept: new Map<string, unknown>(),
  }));
  const texts = [JSON.stringify(workflows)];
  for (const text of texts) {
    for (const { kind, members, kept } of kinds) {
      for (const [name, member] of members) {
        const isNamed = [`.${kind}.${name}`, `/${kind}/${name}`].some((start) =>
          ['"', '/', '}', ' '].some((end) => text.includes(start + end)),
        );
        if (!isNamed || kept.has(name)) continue;
        kept.set(name, member);
        texts.push(JSON.stringify(member) ?? '');
      }
    }
  }
  return Object.fromEntries(kinds.map(({ kind, kept }) => [kind, Object.fromEntries(kept)]));
}

export function withOnlyWorkflows(
  whole: Document,
  ids: readonly string[],
  options: FilesOptions,
): PrunedArazzo {
  const { workflows } = new Description(whole, options);
  const translated = workflows.filter(({ id }) => ids.includes(id)).map((each) => translate(each));
  const entered = new Set(translated.flatMap((each) => each.entered));
  const used = new Set(
    translated.flatMap(({ operations }) =>
      operations.map(({ api, operation }) => api.pointer + operationName(operation)),
    ),
  );

  function prunedSource(source: unknown, pointer: string): unknown {
    // The reason would show a path of the publisher's machine.
    if (!isFields(source)) return 'It is missing from this page.';
    if (isArazzo(source)) return pruned(source, pointer);
    const doc = withoutOperations(source, (each) => !used.has(pointer + operationName(each)));
    if (!options.includeInternal) removeHidden(doc, (warning) => report(warning, options));
    return doc;
  }

  function pruned(doc: Document, pointer: string): Document {
    const kept = asList(doc.workflows).filter((_, index) =>
      entered.has(`${pointer}/workflows/${index}`),
    );
    const sources = Object.entries(asFields(doc[SOURCES_KEY]));
    return {
      ...doc,
      sourceDescriptions: asList(doc.sourceDescriptions)
        .map(asFields)
        .map((each) => ({ ...each, url: shownAddress(asText(each.url) ?? '') })),
      workflows: kept,
      components: usedComponents(asFields(doc.components), kept),
      [SOURCES_KEY]: Object.fromEntries(
        sources.map(([name, source]) => [
          name,
          prunedSource(source, pointer + joinPointer([SOURCES_KEY, name])),
        ]),
      ),
    };
  }

  const called = workflows.filter(({ id, pointer }) => entered.has(pointer) && !ids.includes(id));
  return { doc: pruned(whole, ''), called: called.map(({ id }) => id) };
}
