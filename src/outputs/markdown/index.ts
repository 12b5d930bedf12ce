import { select, type Selection } from '../../api';
import { type Document, documentItems, type OperationItem } from '../../openapi';
import { asFields, asList, asText } from '../../base/read';
import { operationStems, slug, stableStems } from '../names';
import { checkChoice } from '../choice';
import type { MarkdownOptions, MarkdownPagesOptions, OutputFile, Targets } from '../types';
import { type PageWriter, pageWriter } from './page';

const UNTAGGED = 'Other';
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

function tagsOf({ tags }: OperationItem): string[] {
  return tags.length > 0 ? [...new Set(tags)] : [UNTAGGED];
}

function tagStem(tag: string): string {
  const stem = slug(tag);
  // An `index` page would become the folder's own.
  const isSpecial = WINDOWS_DEVICE.test(stem) || stem === 'index' || stem === 'readme';
  return isSpecial ? `${stem}-tag` : stem || 'tag';
}

function* tagPages(
  doc: Document,
  selection: Selection<OperationItem>,
  writer: PageWriter,
): Iterable<OutputFile> {
  const allTags = [...new Set(selection.all.flatMap(tagsOf))];
  const members = new Map(allTags.map((tag): [string, OperationItem[]] => [tag, []]));
  for (const operation of selection.chosen) {
    for (const tag of tagsOf(operation)) members.get(tag)!.push(operation);
  }
  const declared = new Map(asList(doc.tags).map((tag) => [asText(asFields(tag).name), tag]));
  const repeated = new Map<OperationItem, string>();
  const sectionOf = (operation: OperationItem): string => {
    const section = repeated.get(operation) ?? writer.section(operation);
    if (operation.tags.length > 1) repeated.set(operation, section);
    return section;
  };
  for (const [tag, stem] of stableStems(allTags, tagStem, String)) {
    const sections = members.get(tag)!.map(sectionOf);
    if (sections.length === 0) continue;
    const { 'x-displayName': displayName, description } = asFields(declared.get(tag));
    const content = writer.page(asText(displayName) ?? tag, asText(description), sections);
    yield { path: stem + writer.extname, content };
  }
}

function* operationPages(
  selection: Selection<OperationItem>,
  writer: PageWriter,
): Iterable<OutputFile> {
  const stems = operationStems(selection.all);
  for (const operation of selection.chosen) {
    yield { path: stems.get(operation) + writer.extname, content: writer.operationPage(operation) };
  }
}

/** One page, with the operations in the document's order. */
export function getMarkdown(
  doc: Document,
  targets: Targets,
  options: MarkdownOptions = {},
): string {
  const selection = select(documentItems(doc, options), targets, options);
  const { page, section } = pageWriter(selection, options);
  const title = asText(asFields(doc.info).title) || 'Code samples';
  return page(title, undefined, selection.chosen.map(section));
}

/** One page per tag or operation, made on demand. */
export function getMarkdownPages(
  doc: Document,
  targets: Targets,
  options: MarkdownPagesOptions = {},
): Iterable<OutputFile> {
  checkChoice('split', options.split, ['tag', 'operation']);
  const selection = select(documentItems(doc, options), targets, options);
  const writer = pageWriter(selection, options);
  if (options.split === 'operation') return operationPages(selection, writer);
  return tagPages(doc, selection, writer);
}
