import type { TargetedEvent, VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { Button } from '../ui/button';
import type { Field } from './fields';
import { Prose } from './prose';

interface Props {
  field: Field;
  /** `undefined` goes back to the document's value. */
  onChange: (text: string | undefined) => void;
}

export function FieldRow({ field, onChange }: Props): VNode {
  const { name, text, state, required, description, suggestions } = field;
  const id = useId();
  // A control that changed its kind while the reader types would lose the focus.
  const isLong = useRef(false);
  isLong.current ||= text.includes('\n');
  const control = {
    id,
    value: text,
    spellcheck: false,
    autocomplete: 'off',
    autocapitalize: 'off' as const,
    placeholder: state === 'unused' ? 'not sent' : undefined,
    'aria-describedby': description && `${id}-about`,
    onInput: (event: TargetedEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      onChange(event.currentTarget.value),
  };
  const reset = (): void => {
    onChange(undefined);
    document.getElementById(id)?.focus();
  };

  return (
    <div class="value" data-state={state}>
      <label for={id}>
        <code>{name}</code> {required && <span class="required">required</span>}{' '}
        {state === 'invented' && (
          <span class="badge invented" title="The document has no example for this value.">
            invented
          </span>
        )}
      </label>
      <div class="value-control">
        {isLong.current ? <textarea {...control} /> : <input {...control} list={`${id}-known`} />}
        {state === 'edited' && <Button icon="undo" label={`Reset ${name}`} onClick={reset} />}
      </div>
      <datalist id={`${id}-known`}>
        {suggestions.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      {state === 'given' && (
        <p class="value-about" title={field.from}>
          {field.source}
        </p>
      )}
      {description && (
        <p id={`${id}-about`} class="value-about" title={description}>
          <Prose text={description} />
        </p>
      )}
    </div>
  );
}
