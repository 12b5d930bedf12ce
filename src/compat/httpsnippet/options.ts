import type { HarSnippetOptions } from '../../api/render-request';
import type { Warn } from '../../base/diagnostics';
import { checkOption } from '../../options/check';
import { LAYOUT_OPTIONS } from '../../options/topics/layout';
import { MASKING_OPTIONS } from '../../options/topics/masking';

export interface ConvertOptions extends Omit<HarSnippetOptions, 'indent'> {
  /** `false` gives one line in the shell. */
  indent?: string | number | false;
  /** Switches of single clients, such as curl's `short`. */
  [option: string]: unknown;
}

/** The options that hold for a single request. Any other name may be a client's own switch. */
const OWN_OPTIONS = new Set([
  ...Object.keys({ ...LAYOUT_OPTIONS, ...MASKING_OPTIONS }),
  ...['stream', 'checkStatus', 'parseJson', 'credentials', 'encodeUrl', 'onWarning'],
]);

/** httpsnippet has one flat object, for the layout and for each client's switches. */
export function readConvertOptions(
  options: ConvertOptions,
  languageId: string,
  warn: Warn,
): HarSnippetOptions {
  const { indent, clientOptions, ...rest } = options;
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  const own: HarSnippetOptions = Object.fromEntries(
    given.filter(([name]) => OWN_OPTIONS.has(name)),
  );
  const switches = Object.fromEntries(given.filter(([name]) => !OWN_OPTIONS.has(name)));
  own.clientOptions = { ...clientOptions, ...switches };
  if (typeof indent === 'string' && /\S/.test(indent)) {
    warn({ code: 'ignored-option', message: 'The option "indent" takes only spaces or tabs.' });
  } else if (indent) {
    own.indent = indent;
  } else if (indent === false && languageId === 'shell') {
    own.oneline = true;
  }
  // The other names may hold httpsnippet's own values, as in `credentials: 'include'`.
  for (const name of ['width', 'indent', 'quote'] as const) checkOption(name, own[name]);
  return own;
}
