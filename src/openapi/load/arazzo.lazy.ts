// Reads the descriptions that an Arazzo document names, as if each `url` were a `$ref`.
import { errorMessage, SpecsnipError, type Warning } from '../../base/diagnostics';
import { joinPointer } from '../../base/pointer';
import { asFields, asList, asText } from '../../base/read';
import { isArazzo, SOURCES_KEY } from '../arazzo';
import type { Document } from '../types';
import { bundle } from './bundle';
import { addressOf, type LoadedFile } from './files';
import { requireDocument } from './kind';
import { documentOrigin, type Place, setOrigin } from './origin';
import { loadOtherFiles } from './other-files.node';
import { outwardReferences } from './references';
import type { LoadOptions } from './types';

const MOST_SOURCES = 100;

/** `finish` gets each OpenAPI description, for its overlays. */
export async function loadArazzo(
  root: LoadedFile,
  options: LoadOptions,
  finish: (doc: Document, options: LoadOptions) => Promise<Document>,
): Promise<Document> {
  let count = 0;
  /** The actions that have matched in no source so far. Each is usually meant for only one. */
  let unused: Warning[] | undefined;

  async function overlaid(doc: Document, own: LoadOptions): Promise<Document> {
    const here: Warning[] = [];
    const result = await finish(doc, {
      ...own,
      onWarning: (each) =>
        each.code === 'unused-action' ? here.push(each) : own.onWarning?.(each),
    });
    const messages = new Set(here.map(({ message }) => message));
    unused = (unused ?? here).filter(({ message }) => messages.has(message));
    return result;
  }

  async function load(file: LoadedFile, at: string, within: readonly string[]): Promise<Document> {
    const described = asList(asFields(file.data).sourceDescriptions).map(asFields);
    const wanted = described.filter(({ type }) => type !== 'asyncapi');
    if ((count += wanted.length) > MOST_SOURCES) {
      const message = `${root.source.name}: It names more than the limit of ${MOST_SOURCES} source descriptions.`;
      throw new SpecsnipError('limit-exceeded', message);
    }
    const written = [
      ...outwardReferences(file.data, 'keywords'),
      ...wanted.flatMap(({ url }) => asText(url) ?? []),
    ];
    const files = await loadOtherFiles(
      root,
      written.flatMap((each) => addressOf(each, file.base) ?? []),
      options,
    );
    const placed = (prefix: string): LoadOptions => ({
      ...options,
      onWarning: ({ pointer, ...rest }) =>
        options.onWarning?.(pointer === undefined ? rest : { ...rest, pointer: prefix + pointer }),
    });
    const doc = bundle(file, files, placed(at).onWarning);
    const origin = documentOrigin(doc)!;
    const pieces = new Map<string, Place>(origin.pieces);

    async function read(url: string | undefined, pointer: string): Promise<Document> {
      const source = files.get(addressOf(url ?? '', file.base) ?? '');
      if (!url || !source) throw new Error('Its url is not an address that this document may use.');
      if (source instanceof Error) throw source;
      if (within.includes(source.base)) throw new Error('It leads back to this document.');
      if (!isArazzo(source.data)) requireDocument(source.data, source.source.name);
      const own = placed(at + pointer);
      const loaded = isArazzo(source.data)
        ? await load(source, at + pointer, [...within, source.base])
        : await overlaid(bundle(source, files, own.onWarning), own);
      pieces.set(pointer, { source: source.source, pointer: '' });
      for (const [inner, place] of documentOrigin(loaded)!.pieces)
        pieces.set(pointer + inner, place);
      return loaded;
    }

    const sources: [string, unknown][] = [];
    for (const { name, url } of wanted) {
      const key = asText(name) ?? '';
      const loaded = await read(asText(url), joinPointer([SOURCES_KEY, key])).catch(
        (error: unknown) => {
          if (error instanceof SpecsnipError && error.code !== 'not-openapi') throw error;
          return errorMessage(error);
        },
      );
      sources.push([key, loaded]);
    }
    Object.assign(doc, { [SOURCES_KEY]: Object.fromEntries(sources) });
    setOrigin(doc, { ...origin, pieces });
    return doc;
  }

  const doc = await load(root, '', [root.base]);
  for (const warning of unused ?? []) options.onWarning?.(warning);
  return doc;
}
