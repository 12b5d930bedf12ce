// `specsnip/codegen`: a port of the Python package http-request-codegen.
import '../../clients/built-in';
import { checkRenderOptions } from '../../clients/context';
import { renderPrepared } from '../../clients/render';
import type { Quote, RenderOptions } from '../../clients/types';
import {
  type FakingOptions,
  ParameterMaker,
  requestFromSpec,
  type RequestSpec,
} from '../../codegen';
import { valueText } from '../../base/json';
import { SpecsnipError, type Warn } from '../../base/diagnostics';
import { prepare } from '../../request/prepare';
import { isFields } from '../../base/read';
import { invalidType, invalidValue, type ParameterSpec } from '../../values/spec';
import { inferTarget } from './target';

export type { FakingOptions, FileSpec } from '../../codegen';
export type { Lazy, ParameterSpec } from '../../values/spec';

export interface CodegenOptions extends RequestSpec {
  language?: string | null;
  impl?: string | null;
  /** The width in columns. 0 never breaks. */
  wrap?: number | null;
  indent?: string | number | null;
  quoteChar?: Quote | null;
  /** `false` leaves out the imports; a string replaces them. */
  setup?: boolean | string | null;
  teardown?: string | null;
  oneline?: boolean;
  onWarning?: Warn;
}

export interface FencedCodeOptions extends CodegenOptions {
  fenceString?: string;
}

const ENGINE_CODES = new Set(['invalid-option', 'invalid-method']);
const OPTION_NAMES: Record<string, string> = { '"width"': '"wrap"', '"quote"': '"quoteChar"' };

/** Callers of this entry point know three error codes, and its own names for the options. */
function withOwnErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SpecsnipError) || !ENGINE_CODES.has(error.code)) throw error;
    throw invalidValue(error.message.replace(/"width"|"quote"/, (name) => OPTION_NAMES[name]!));
  }
}

function layoutOf(options: CodegenOptions): RenderOptions {
  const { wrap, indent, quoteChar, setup, teardown, oneline } = options;
  if (teardown && typeof teardown !== 'string') throw invalidType('"teardown" must be a string.');
  return {
    width: wrap === null ? 0 : wrap,
    indent: indent ?? undefined,
    quote: quoteChar ?? "'",
    setup: setup ?? undefined,
    teardown: teardown || undefined,
    oneline: Boolean(oneline),
    showResponse: false,
  };
}

/** The code that sends a request, without the lines that would show the response. */
export function generateHttpRequestCode(options: CodegenOptions = {}): string {
  if (!isFields(options as unknown)) throw invalidType('The options must be an object.');
  const { onWarning = (): void => {} } = options;
  return withOwnErrors(() => {
    const target = inferTarget(options.language, options.impl);
    const request = prepare(requestFromSpec(options, onWarning));
    const layout = layoutOf(options);
    checkRenderOptions(layout);
    const { content, warnings } = renderPrepared(request, target, layout);
    for (const warning of [...request.warnings, ...warnings]) onWarning(warning);
    return content;
  });
}

/** The same code as a Markdown block. The fence grows where a line of the code would close it. */
export function generateHttpRequestMdFencedCodeBlock(options: FencedCodeOptions = {}): string {
  const code = generateHttpRequestCode(options);
  const name = options.language?.toLowerCase() ?? inferTarget(null, options.impl).language.fence;
  let fence = options.fenceString ?? '```';
  if (/^(?:`{3,}|~{3,})$/.test(fence)) {
    const lines = code.split(/[\r\n]/).map((line) => line.trimStart());
    while (lines.some((line) => line.startsWith(fence))) fence += fence[0];
  }
  return `${fence}${name}\n${code}\n${fence}`;
}

function makerFor(options: FakingOptions): ParameterMaker {
  return withOwnErrors(() => new ParameterMaker(options, () => {}));
}

export function lazyNameByParameter(spec: ParameterSpec, options: FakingOptions = {}): string {
  return makerFor(options).name(spec);
}

/** With the same seed, this is the value that `generateHttpRequestCode` gives the parameter. */
export function lazyValueByParameter(spec: ParameterSpec, options: FakingOptions = {}): string {
  return valueText(makerFor(options).value(spec));
}
