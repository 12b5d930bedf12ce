import type { ComponentChildren, TargetedEvent, VNode } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { Button } from '../ui/button';
import type { Field } from './fields';
import { Prose } from './prose';

/** So that the browser neither corrects nor remembers what is typed. */
export const VERBATIM = { spellcheck: false, autocomplete: 'off', autocapitalize: 'off' } as const;

const MOST_CHOICES_SHOWN = 12;
/** A longer name stands above its field. */
const LONGEST_BESIDE = 18;

/** A name that may wrap between its words, and not inside one. */
function breakable(name: string): ComponentChildren {
  if (name.length <= LONGEST_BESIDE) return name;
  return name
    .split(/(?<=[_.\]])(?=\w)|(?=\[)|(?<=[a-z])(?=[A-Z])/)
    .flatMap((word, at) => (at ? [<wbr key={at} />, word] : word));
}

export function Note({ id, text }: { id?: string; text: string | undefined }): VNode | null {
  if (text === undefined) return null;
  return (
    <p id={id} class="value-note" role="status">
      {text}
    </p>
  );
}

interface Props {
  field: Field;
  /** `undefined` goes back to the document's value. Without it, the row has no text to type. */
  onChange?: (text: string | undefined) => void;
  /** More buttons. */
  children?: ComponentChildren;
}

export function FieldRow({ field, onChange, children }: Props): VNode {
  const { name, text, state, required, description, suggestions, note } = field;
  const id = useId();
  // A control that changed its kind while the reader types would lose the focus.
  const isLong = useRef(false);
  isLong.current ||= text.includes('\n');
  // It never folds again, which would move the next button from under the pointer.
  const [isUnfolded, setUnfolded] = useState(false);
  const unfold = (): void => setUnfolded(true);
  const control = {
    ...VERBATIM,
    id,
    value: text,
    placeholder: field.hint ?? (state === 'unused' ? 'not sent' : undefined),
    'aria-invalid': note !== undefined,
    'aria-describedby': note === undefined ? description && `${id}-about` : `${id}-note`,
    onInput: (event: TargetedEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      onChange?.(event.currentTarget.value),
  };
  const reset = (): void => {
    onChange?.(undefined);
    document.getElementById(id)?.focus();
  };
  const Name = onChange ? 'label' : 'span';
  const input = isLong.current ? (
    <textarea {...control} />
  ) : (
    <input {...control} list={`${id}-known`} />
  );

  return (
    <div
      class="value"
      data-state={state}
      data-long={name.length > LONGEST_BESIDE || undefined}
      data-unfolded={isUnfolded || undefined}
      onFocusIn={unfold}
      onClick={unfold}
    >
      <Name class="value-name" for={onChange && id}>
        <code>{breakable(name)}</code> {required && <span class="required">required</span>}{' '}
        {state === 'invented' && (
          <span class="badge invented" title="The document has no example for this value.">
            invented
          </span>
        )}
      </Name>
      <div class="value-control">
        {onChange && input}
        {state === 'edited' && <Button icon="undo" label={`Reset ${name}`} onClick={reset} />}
        {children}
      </div>
      <datalist id={`${id}-known`}>
        {suggestions.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      <Note id={`${id}-note`} text={note} />
      {state === 'given' && (
        <p class="value-about" title={field.from}>
          {field.source}
        </p>
      )}
      {suggestions.length > 0 && suggestions[0] !== 'true' && (
        <p class="value-about">
          One of: {suggestions.slice(0, MOST_CHOICES_SHOWN).join(', ')}
          {suggestions.length > MOST_CHOICES_SHOWN && ', …'}
        </p>
      )}
      {description && (
        <div id={`${id}-about`} class="value-about prose">
          <Prose text={description} />
        </div>
      )}
    </div>
  );
}
