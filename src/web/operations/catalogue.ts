import { type Document, listOperations, type Operation } from '../../openapi';
import { asFields, asList, asText } from '../../base/read';
import type { Warning } from '../../base/diagnostics';
import { isArazzo } from '../../openapi/arazzo';
import type { Opened } from '../input/source';
import { type Group, groupItems } from '../list/rows';
import type { Searchable } from '../list/search';
import { entryName, workflowsOf } from './programs';

export interface Listed extends Searchable {
  /** Its position in the list, where the workflows come first. */
  readonly id: number;
  readonly operation: Operation;
}

export interface Catalogue {
  readonly listed: readonly Listed[];
  /** In the order in which the document declares them. */
  readonly tags: readonly string[];
  /** About paths and operations that could not be read at all. */
  readonly warnings: readonly Warning[];
}

const UNTAGGED = 'Other';
const WORKFLOWS = 'Workflows';

function toListed(operation: Operation, id: number): Listed {
  const { method, path, summary = '', operationId = '', description = '', tags } = operation;
  const marks = [operation.deprecated && 'deprecated', operation.internal && 'internal'];
  return {
    id,
    operation,
    text: [method, path, summary, operationId, ...tags, description].join(' ').toLowerCase(),
    fields: {
      method: method.toLowerCase(),
      path: path.toLowerCase(),
      tag: tags.join('\n').toLowerCase(),
      is: marks.filter(Boolean).join(' '),
    },
  };
}

export function catalogueOf(doc: Document, { options, unlisted = [] }: Opened): Catalogue {
  const warnings: Warning[] = [];
  const omitted = new Set(unlisted);
  const operations = isArazzo(doc) ? [] : listOperations(doc, (warning) => warnings.push(warning));
  const workflows = workflowsOf(doc, options).map((each) => ({ ...each, tags: [WORKFLOWS] }));
  const listed = [...workflows, ...operations].filter((each) => !omitted.has(entryName(each)));
  const tags = asList(doc.tags).flatMap((tag) => asText(asFields(tag).name) ?? []);
  return { listed: listed.map(toListed), tags: [WORKFLOWS, ...tags], warnings };
}

/** An operation stands under each of its tags. Without any tags, the list has no headings. */
export function byTag(listed: readonly Listed[], catalogue: Catalogue): Group[] {
  const hasTags = catalogue.listed.some(({ operation }) => operation.tags.length > 0);
  const untagged = [hasTags ? UNTAGGED : undefined];
  return groupItems(
    listed,
    ({ operation }) => (operation.tags.length > 0 ? operation.tags : untagged),
    catalogue.tags,
  );
}
