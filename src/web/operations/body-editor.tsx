import type { VNode } from 'preact';
import { isContainer, type Json, stringifyJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { joinPointer } from '../../base/pointer';
import { isFormType } from '../../request/media-type';
import type { SchemaAt } from '../../schema';
import { accepts } from '../../schema/branches';
import { jsonAt } from '../../workflow/values';
import { Button } from '../ui/button';
import { Select } from '../ui/select';
import { type BodyDraft, draftOf, replaced, withBranch, withSample, withText } from './body-draft';
import { type BodyContext, type BodyNode, bodyNode } from './body-model';
import { FieldRow, Note } from './field-row';
import { NewProperty } from './new-property';

interface NodeProps {
  node: BodyNode;
  draft: BodyDraft;
  onChange: (draft: BodyDraft) => void;
}

function BranchPicker({ node, draft, onChange }: NodeProps): VNode | null {
  const { path, field, value, branch, branches } = node;
  if (value === undefined || branches.length < 2) return null;
  const pick = (label: string): void => {
    const picked = branches.find((each) => each.label === label)!;
    onChange(withBranch(draft, path, label, node.sample(picked)));
  };
  const options = branches.map(({ label }) => label);
  return (
    <Select
      label={`Kind of ${field.name}`}
      options={options}
      value={branch.label}
      onChange={pick}
    />
  );
}

function Members({ node, ...rest }: NodeProps): VNode {
  const { path, field, value, children, nextItem, nextProperty } = node;
  const add = (): void =>
    rest.onChange(withSample(rest.draft, [...path, children.length], nextItem!()));
  return (
    <>
      <BranchPicker node={node} {...rest} />
      {children.map((child) => (
        <Member key={child.field.key} node={child} {...rest} />
      ))}
      {nextItem && (
        <Button quiet icon="plus" onClick={add}>
          Add an item to {field.name}
        </Button>
      )}
      {nextProperty && (
        <NewProperty
          owner={field.name}
          isTaken={(name) => jsonAt(value, [name]) !== undefined}
          onAdd={(name) =>
            rest.onChange(withSample(rest.draft, [...path, name], nextProperty(name)))
          }
        />
      )}
    </>
  );
}

function Member(props: NodeProps): VNode {
  const { node, draft, onChange } = props;
  const { path, field, value } = node;
  const isSent = value !== undefined;
  const type = (text: string | undefined): void =>
    onChange(
      text === undefined
        ? replaced(draft, path, draft.typed[joinPointer(path)]!.original)
        : withText(draft, path, text, node),
    );
  // One button for both, so that it keeps the focus.
  const toggle = path.length > 0 && (
    <Button
      icon={isSent ? 'minus' : 'plus'}
      label={`${isSent ? 'Remove' : 'Add'} ${field.name}`}
      onClick={() =>
        onChange(isSent ? replaced(draft, path) : withSample(draft, path, node.sample(node.branch)))
      }
    />
  );
  return (
    <>
      <FieldRow field={field} onChange={isSent && !isContainer(value) ? type : undefined}>
        {toggle}
      </FieldRow>
      <div class="members">
        <Members {...props} />
      </div>
    </>
  );
}

interface Props extends BodyContext {
  schema: SchemaAt;
  mediaType: string;
  /** The body as it is sent, when that is text and not made of named members. */
  sentText: string | undefined;
  isEdited: boolean;
  onChange: (draft: BodyDraft | undefined) => void;
}

function textNote(
  parsed: Json | undefined,
  { schema, scope, sentText, mediaType, draft }: Props,
): string | undefined {
  if (sentText !== undefined) return undefined;
  // A form may also be typed as it is sent.
  const isPairs = isFormType(mediaType) && !/^\s*[[{]/.test(draft.text!);
  if (parsed === undefined) return isPairs ? undefined : 'This is not JSON.';
  return accepts(parsed, schema, scope.sampling) ? undefined : 'This does not fit the schema.';
}

export function BodyEditor(props: Props): VNode {
  const { draft, schema, sentText, isEdited, onChange } = props;
  const { text } = draft;
  const parsed = text === undefined || sentText !== undefined ? undefined : parseJson(text);
  const isUntouched = text === draft.firstText;
  const losesText = !isUntouched && parsed === undefined && isContainer(draft.value);
  const asFields = (): void =>
    onChange(
      isUntouched || losesText
        ? { ...draft, text: undefined, firstText: undefined }
        : draftOf(parsed ?? text!, draft.given),
    );
  const asText = (): void => {
    const firstText = sentText ?? stringifyJson(draft.value, '  ');
    onChange({ ...draft, text: firstText, firstText });
  };
  const root = text === undefined && bodyNode(props, [], draft.value, schema);
  const Root = isContainer(draft.value) ? Members : Member;
  return (
    <fieldset class="body-editor">
      <legend>Body</legend>
      <div class="form-actions">
        <Button quiet onClick={root ? asText : asFields}>
          {root ? 'Edit as text' : losesText ? 'Discard the text' : 'Edit as fields'}
        </Button>
        {isEdited && (
          <Button quiet icon="undo" onClick={() => onChange(undefined)}>
            Reset the body
          </Button>
        )}
      </div>
      {root ? (
        <Root node={root} draft={draft} onChange={onChange} />
      ) : (
        <>
          <textarea
            aria-label="The body as text"
            spellcheck={false}
            value={text}
            onInput={({ currentTarget }) => onChange({ ...draft, text: currentTarget.value })}
          />
          <Note text={textNote(parsed, props)} />
        </>
      )}
    </fieldset>
  );
}
