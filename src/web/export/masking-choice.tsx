import type { VNode } from 'preact';
import { BEST_EFFORT } from '../../request/mask/options';
import type { MaskedSecret } from '../../request/mask/types';
import { Checkbox } from '../ui/checkbox';
import { countOf, formatCount } from '../ui/format';
import type { Job, Report } from './job';

/** What the user has ticked and typed. */
export interface MaskingForm {
  readonly keepsCredentials: boolean;
  readonly omitsBodies: boolean;
  /** Each of these is a list with commas. */
  readonly names: string;
  readonly texts: string;
  readonly exempt: string;
}

export const UNTOUCHED: MaskingForm = {
  keepsCredentials: false,
  omitsBodies: false,
  names: '',
  texts: '',
  exempt: '',
};

interface Props {
  form: MaskingForm;
  onChange: (form: MaskingForm) => void;
  /** The page was published without the credentials, so there are none to keep. */
  isMasked: boolean;
  preview: Report | undefined;
}

const MOST_LISTED = 200;
const REASONS = { name: 'by its name', shape: 'by its shape', value: 'as you asked' };

function listOf(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}

export function maskingOf(form: MaskingForm): Job['masking'] {
  const omitBodies = form.omitsBodies;
  if (form.keepsCredentials) return { maskCredentials: false, omitBodies };
  const [maskNames, maskValues, keepNames] = [form.names, form.texts, form.exempt].map(listOf);
  return { maskCredentials: true, maskNames, maskValues, keepNames, omitBodies };
}

function Masked({ secrets }: { secrets: readonly MaskedSecret[] }): VNode {
  return (
    <ul class="boxed" aria-label="Masked values" tabIndex={0}>
      {secrets.slice(0, MOST_LISTED).map(({ placeholder, name, foundBy }) => (
        <li key={placeholder}>
          <code class="clip">{placeholder}</code>{' '}
          <small class="clip">{name ?? REASONS[foundBy]}</small>
        </li>
      ))}
      {secrets.length > MOST_LISTED && (
        <li>and {formatCount(secrets.length - MOST_LISTED)} more</li>
      )}
    </ul>
  );
}

function summaryOf(preview: Report | undefined): string {
  if (preview?.state === 'failed') return `The search for secrets failed: ${preview.message}`;
  if (preview?.state !== 'previewed') return 'Looking for secrets…';
  const { length } = preview.masked;
  return length > 0
    ? `${countOf(length, ['value', 'values'])} will be masked.`
    : 'No secret was found.';
}

export function MaskingChoice({ form, onChange, isMasked, preview }: Props): VNode {
  const field = (key: 'names' | 'texts' | 'exempt', label: string, example: string): VNode => (
    <div class="field">
      <label for={`mask-${key}`}>{label}</label>
      <input
        id={`mask-${key}`}
        autocomplete="off"
        spellcheck={false}
        placeholder={example}
        value={form[key]}
        onInput={(event) => onChange({ ...form, [key]: event.currentTarget.value })}
        // Enter would export before the user has seen what the entry did.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    </div>
  );
  return (
    <section class="masking" aria-label="Masking">
      <h3>Masking</h3>
      {!form.keepsCredentials && (
        <>
          <p aria-live="polite">
            {summaryOf(preview)} <small>{BEST_EFFORT}</small>
          </p>
          {preview?.state === 'previewed' && preview.masked.length > 0 && (
            <Masked secrets={preview.masked} />
          )}
          <div class="mask-fields">
            {field('names', 'Also mask these names', 'email, X-Tenant-*')}
            {field('texts', 'Also mask these texts', 'ada@example.com')}
            {field('exempt', 'Do not mask these names', 'theme, lang')}
          </div>
        </>
      )}
      <div class="mask-switches">
        <Checkbox
          checked={form.omitsBodies}
          onChange={(omitsBodies) => onChange({ ...form, omitsBodies })}
        >
          Leave bodies out
        </Checkbox>
        {!isMasked && (
          <Checkbox
            checked={form.keepsCredentials}
            onChange={(keepsCredentials) => onChange({ ...form, keepsCredentials })}
          >
            Keep the recorded credentials
          </Checkbox>
        )}
      </div>
    </section>
  );
}
