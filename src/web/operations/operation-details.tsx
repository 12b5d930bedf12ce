import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { itemSnippets } from '../../api';
import type { SnippetOptions } from '../../api/types';
import {
  type Document,
  type Operation,
  operationChoices,
  operationItem,
  usedValues,
} from '../../openapi';
import type { ClientChoice } from '../snippet/client-picker';
import { SnippetPanel } from '../snippet/snippet-panel';
import { Warnings } from '../ui/warnings';
import { editOverride, type Edits, withOverrides } from './edits';
import { FieldRow } from './field-row';
import { fieldSections } from './fields';
import { OperationHead } from './operation-head';
import { Pickers } from './pickers';
import { presetsOf } from './presets';

interface Props {
  doc: Document;
  operation: Operation;
  options: SnippetOptions;
  client: ClientChoice;
  edits: Edits;
  onEdit: (change: Edits) => void;
}

export function OperationDetails({
  doc,
  operation,
  client,
  edits,
  onEdit,
  ...given
}: Props): VNode {
  const choices = useMemo(() => operationChoices(doc, operation), [doc, operation]);
  const presets = presetsOf(doc, operation, choices, given.options);
  // The fields belong to one body, so one media type is always asked for.
  const mediaType = edits.mediaType ?? presets.mediaType ?? choices.mediaTypes[0];
  const override = editOverride(given.options, operation, choices, { ...edits, mediaType });
  const options = withOverrides(given.options, [override]);
  const { snippets, warnings } = itemSnippets(
    operationItem(doc, operation, options),
    [client.target.id],
    options,
  );
  const used = usedValues(doc, operation, options);

  const setValue = (key: string, text: string | undefined): void => {
    const others = Object.entries(edits.values ?? {}).filter(([other]) => other !== key);
    onEdit({ values: Object.fromEntries(text === undefined ? others : [...others, [key, text]]) });
  };

  return (
    <article class="operation">
      <OperationHead operation={operation} />
      <div class="operation-snippet">
        <SnippetPanel client={client} code={snippets[0]?.content} />
        <Warnings warnings={[...warnings, ...(snippets[0]?.warnings ?? [])]} />
      </div>
      <div class="operation-form">
        <Pickers choices={choices} presets={presets} edits={edits} onEdit={onEdit} />
        {fieldSections(choices.parameters, used, edits.values).map(({ title, fields }) => (
          <fieldset key={title}>
            <legend>{title}</legend>
            {fields.map((field) => (
              <FieldRow
                key={field.key}
                field={field}
                onChange={(text) => setValue(field.key, text)}
              />
            ))}
          </fieldset>
        ))}
      </div>
    </article>
  );
}
