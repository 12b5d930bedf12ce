import { findClient, type Target } from '../../clients/registry';
import { renderPrepared } from '../../clients/render';
import {
  fromHar,
  type HarEntry,
  harEntries,
  type HarLog,
  type HarOptions,
  type HarRequest,
  readEntry,
} from '../../inputs/har';
import { isFields } from '../../base/read';
import { SpecsnipError, type Warn, type Warning } from '../../base/diagnostics';
import { masking } from '../../inputs/masking';
import type { Masker } from '../../request/mask/masker';
import { wantsMasking } from '../../request/mask/options';
import type { HttpRequest } from '../../request/model';
import { prepare, type PreparedRequest } from '../../request/prepare';
import { type ConvertOptions, readConvertOptions } from './options';
import { pluginOf } from './plugins';
import { pluginSource } from './source';
import type { Request } from './types';

export class HARError extends Error {
  override readonly name = 'HARError';
  readonly code = 'invalid-har';
  readonly errors: readonly Warning[];

  constructor(errors: readonly Warning[]) {
    super(errors[0]?.message);
    this.errors = errors;
  }
}

export function isHarEntry(value: unknown): value is HarLog {
  return isFields(value) && isFields(value.log) && Array.isArray(value.log.entries);
}

interface Read {
  readonly entry: HarEntry;
  readonly index: number;
  readonly request: HttpRequest;
  prepared?: PreparedRequest;
}

function checkedEntries(input: unknown): HarEntry[] {
  try {
    return harEntries(input);
  } catch (error) {
    throw error instanceof SpecsnipError
      ? new HARError([{ ...error, message: error.message }])
      : error;
  }
}

/** With no listener, what the snippet's own comments do not tell goes to the console. */
function warnOnConsole({ code, message }: Warning): void {
  if (code !== 'unsupported') console.warn(`specsnip: ${message}`);
}

function chooseTarget(language: string, client: unknown, warn: Warn): Target | undefined {
  const target = findClient(language, (typeof client === 'string' && client) || undefined);
  if (target) return target;
  const fallback = findClient(language);
  if (!fallback) return undefined;
  const message = `${language} has no client "${String(client)}", so this is ${fallback.id}.`;
  warn({ code: 'unknown-client', message });
  return fallback;
}

export class HTTPSnippet {
  readonly #read: Read[] = [];
  readonly #input: unknown;
  readonly #options: ConvertOptions | undefined;
  #sources: Request[] | undefined;
  /** What reading the input found, such as entries that were skipped. */
  readonly warnings: Warning[] = [];

  /** `options` are defaults for each `convert`. */
  constructor(input: HarLog | HarRequest, options?: ConvertOptions) {
    this.#input = input;
    this.#options = options;
    checkedEntries(input).forEach((entry, index) => {
      const { request, warnings } = readEntry(entry, index, options, isHarEntry(input));
      if (request) this.#read.push({ entry, index, request });
      this.warnings.push(...warnings);
    });
    const faults = this.warnings.filter(({ code }) => code === 'invalid-har');
    if (this.#read.length === 0 && faults.length > 0) throw new HARError(faults);
  }

  /** As plug-ins get them. */
  get requests(): Request[] {
    return (this.#sources ??= this.#pluginSources(this.#maskerFor(this.#options)));
  }

  #maskerFor(options: HarOptions | undefined): Masker | undefined {
    return options && wantsMasking(options) ? masking().harMasker(this.#input, options) : undefined;
  }

  #pluginSources(masker: Masker | undefined): Request[] {
    return this.#read.map(({ entry, request }) =>
      masker
        ? pluginSource(masking().scrubHar(entry.request, masker.hide), masker.request(request))
        : pluginSource(entry.request, request),
    );
  }

  prepare(request: HarRequest): Request {
    return pluginSource(request, fromHar(request, {}, warnOnConsole));
  }

  /** One request gives a string, several an array, and an unknown language `false`. */
  convert = (
    language: string,
    client?: string | ConvertOptions | false | null,
    options?: ConvertOptions,
  ): string | string[] | false => {
    const passed = options ?? (isFields(client) ? client : undefined);
    const all = this.#options ? { ...this.#options, ...passed } : passed;
    const warn = all?.onWarning ?? warnOnConsole;
    const target = chooseTarget(language, client, warn);
    if (!target) return false;
    const masker = this.#maskerFor(all);
    for (const each of this.warnings) warn(masker ? masking().maskWarning(each, masker) : each);
    const plugin = target.client.isPlugin && pluginOf(target.client);
    const results = plugin
      ? (masker ? this.#pluginSources(masker) : this.requests).map((source) =>
          plugin.convert(source, all),
        )
      : this.#render(target, all, warn, masker);
    return results.length === 1 ? results[0]! : results;
  };

  #render(
    target: Target,
    given: ConvertOptions | undefined,
    warn: Warn,
    masker?: Masker,
  ): string[] {
    const options = given && readConvertOptions(given, target.language.id, warn);
    let told: Set<string> | undefined;
    return this.#read.map((read) => {
      const isReadAnew = options?.encodeUrl !== undefined;
      const request =
        (isReadAnew && readEntry(read.entry, read.index, options).request) || read.request;
      const prepared =
        masker || isReadAnew
          ? prepare(masker?.request(request) ?? request)
          : (read.prepared ??= prepare(request));
      const { content, warnings } = renderPrepared(prepared, target, options);
      if (prepared.warnings.length + warnings.length === 0) return content;
      told ??= new Set();
      for (const warning of [...prepared.warnings, ...warnings]) {
        if (!told.has(warning.message)) warn(warning);
        told.add(warning.message);
      }
      return content;
    });
  }
}
