// The fields that carry over between operations: the address, the credentials and the headers.
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { own } from '../../base/read';
import type { Document } from '../../openapi';
import { isToken } from '../../request/sanitize';
import { Button } from '../ui/button';
import { type SharedEdits, type TypedHeader, usableUrl, withEntry } from './edits';
import { Note, VERBATIM } from './field-row';
import { secretKind } from './secrets';

interface Props {
  edits: SharedEdits;
  onShare: (change: SharedEdits) => void;
}

interface TextProps {
  label: string;
  /** Follows the label: `token`. */
  detail?: string;
  value: string | undefined;
  placeholder?: string;
  note?: string;
  /** `undefined` when the field is emptied. */
  onChange: (text: string | undefined) => void;
}

function TextField({ label, detail, value = '', placeholder, note, onChange }: TextProps): VNode {
  const id = useId();
  return (
    <div class="value">
      <label class="value-name" for={id}>
        <code>{label}</code> {detail && <span class="required">{detail}</span>}
      </label>
      <div class="value-control">
        <input
          {...VERBATIM}
          {...{ id, value, placeholder }}
          onInput={({ currentTarget }) => onChange(currentTarget.value || undefined)}
        />
      </div>
      <Note text={note} />
    </div>
  );
}

export function BaseUrl({
  edits: { baseUrl },
  onShare,
  hasHost,
}: Props & { hasHost: boolean }): VNode {
  return (
    <TextField
      label="Base URL"
      value={baseUrl}
      placeholder={hasHost ? 'your own, if it differs' : 'https://…'}
      note={baseUrl && !usableUrl(baseUrl) ? 'This is no http or https address.' : undefined}
      onChange={(text) => onShare({ baseUrl: text })}
    />
  );
}

export function Credentials({
  doc,
  schemes,
  edits,
  onShare,
}: Props & { doc: Document; schemes: readonly string[] }): VNode | null {
  const field = (scheme: string, store: 'secrets' | 'passwords', detail: string): VNode => (
    <TextField
      key={`${store} ${scheme}`}
      label={scheme}
      detail={detail === scheme ? undefined : detail}
      value={own(edits[store] ?? {}, scheme)}
      onChange={(text) => onShare({ [store]: withEntry(edits[store], scheme, text) })}
    />
  );
  const fields = schemes.flatMap((scheme) => {
    const kind = secretKind(doc, scheme);
    if (kind !== 'login') return kind ? field(scheme, 'secrets', kind) : [];
    return [field(scheme, 'secrets', 'user name'), field(scheme, 'passwords', 'password')];
  });
  if (fields.length === 0) return null;
  return (
    <fieldset>
      <legend>Credentials</legend>
      {fields}
      <p class="value-about">They stay in this tab, and are never stored.</p>
    </fieldset>
  );
}

export function OwnHeaders({ edits: { headers = [] }, onShare }: Props): VNode {
  const change = (index: number, ...header: TypedHeader[]): void =>
    onShare({ headers: headers.toSpliced(index, 1, ...header) });
  return (
    <fieldset>
      <legend>Your own headers</legend>
      {headers.map((header, index) => {
        const input = (part: keyof TypedHeader): VNode => (
          <input
            {...VERBATIM}
            aria-label={`Header ${part} ${index + 1}`}
            placeholder={part}
            value={header[part]}
            onInput={({ currentTarget }) =>
              change(index, { ...header, [part]: currentTarget.value })
            }
          />
        );
        const isBad = header.name !== '' && !isToken(header.name.trim());
        return (
          <div key={index} class="value">
            <div class="value-control">{input('name')}</div>
            <div class="value-control">
              {input('value')}
              <Button
                icon="minus"
                label={`Remove header ${index + 1}`}
                onClick={() => change(index)}
              />
            </div>
            <Note text={isBad ? "This is no header's name, so it is not sent." : undefined} />
          </div>
        );
      })}
      <div class="form-actions">
        <Button quiet icon="plus" onClick={() => change(headers.length, { name: '', value: '' })}>
          Add a header
        </Button>
      </div>
    </fieldset>
  );
}
