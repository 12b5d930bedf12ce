import { hardline, keepLineEnd, type Layout, verbatim } from '../code/layout';
import { print, type PrintOptions } from '../code/print';
import { paragraphs } from '../code/shapes';
import type { Warning } from '../base/diagnostics';
import { jsonAsText } from '../request/body';
import type { PreparedRequest } from '../request/prepare';
import { createContext, type Wants } from './context';
import type { Target } from './registry';
import { findHeader } from './shared/pairs';
import type { Client, Context, Language, PerLanguage, RenderOptions } from './types';

const NO_OPTIONS: RenderOptions = {};

export interface Rendered {
  readonly content: string;
  readonly warnings: Warning[];
}

function sortedOnce(names: readonly string[]): readonly string[] {
  return names.length < 2 ? names : [...new Set(names)].sort();
}

export function unknownOptionWarnings({ client, id }: Target, options: RenderOptions): Warning[] {
  if (options.clientOptions === undefined || client.isPlugin) return [];
  return Object.keys(options.clientOptions)
    .filter((name) => !client.options?.includes(name))
    .map((name) => ({ code: 'ignored-option', message: `${id} ignores the option "${name}".` }));
}

/** A caller's own code, which may end in a comment: what follows it needs a new line. */
function callerCode(code: string): Layout {
  const trimmed = code.trimEnd();
  return trimmed && [verbatim(trimmed), /#|\/\/|^;|\n/.test(trimmed) ? keepLineEnd : ''];
}

/** Text may be a whole file, which then brings the language's opening with it. */
function finishedText(text: string, opening: Layout | undefined): Layout {
  const isWhole = typeof opening === 'string' && opening !== '' && text.startsWith(opening);
  return verbatim(isWhole ? text.slice(opening.length).trimStart() : text);
}

function forTarget<Value extends string | boolean>(
  given: PerLanguage<Value> | undefined,
  { id, language }: Target,
): Value | undefined {
  return typeof given === 'object' ? (given?.[id] ?? given?.[language.id]) : given;
}

/** The request as this client must spell it. */
export function suitedTo(client: Client, request: PreparedRequest): PreparedRequest {
  const { body, headers } = request;
  if (body.kind === 'json' && body.variables && !client.spellsJsonVariables?.(body.value)) {
    request = { ...request, body: jsonAsText(body) };
  }
  const { userAgent } = client;
  if (userAgent && request.needsUserAgent && findHeader(request, 'user-agent') === undefined) {
    request = { ...request, headers: [...headers, { name: 'User-Agent', value: userAgent }] };
  }
  return request;
}

export function commentLine(
  { commentPrefix, commentSuffix = '' }: Language,
  message: string,
): Layout {
  return commentPrefix
    ? [keepLineEnd, `${commentPrefix} ${message}${commentSuffix}`, hardline]
    : '';
}

/** A comment for each limit that applies. Each is a warning too. */
export function limitComments(
  request: PreparedRequest,
  { id, language, limits }: Target,
  context: Context,
  warnings: Warning[],
): Layout[] {
  const comments: Layout[] = [];
  for (let index = 0; index < limits.length; index++) {
    const { applies, message, isQuiet } = limits[index]!;
    if (isQuiet || !applies(request, context)) continue;
    warnings.push({ code: 'unsupported', message: `${id}: ${message}` });
    comments.push(commentLine(language, message));
  }
  return comments;
}

interface Parts {
  readonly code: Layout;
  readonly wants: Wants;
  readonly comments?: readonly Layout[];
  /** The request for the client's own `setup`. */
  readonly request?: PreparedRequest;
}

/** The code, with its opening, imports and comments above it and the caller's teardown below. */
export function assemble(
  { code, wants, comments = [], request }: Parts,
  target: Target,
  options: RenderOptions,
  context: Context & PrintOptions,
): string {
  const { language, client } = target;
  const opening = language.opening?.(context);
  const body = typeof code === 'string' ? finishedText(code, opening) : code;
  const notes = sortedOnce(wants.versions)
    .map((each) => commentLine(language, `Needs ${each} or later.`))
    .concat(comments);
  const setup = forTarget(options.setup, target) ?? true;
  const teardown = forTarget(options.teardown, target);
  const ownSetup = setup === true && request && client.setup?.(request, context);
  const imports =
    typeof setup === 'string'
      ? callerCode(setup)
      : setup && language.imports?.(sortedOnce(wants.imports), context);
  const program = paragraphs(
    opening,
    imports,
    ownSetup,
    notes.length > 0 ? [notes, body] : body,
    teardown && verbatim(teardown.trim()),
  );
  return print(program, context);
}

/** The one step from a prepared request to a snippet, for every client. */
export function renderPrepared(
  prepared: PreparedRequest,
  target: Target,
  options = NO_OPTIONS,
): Rendered {
  const { language, client } = target;
  const warnings = unknownOptionWarnings(target, options);
  const request = suitedTo(client, prepared);
  const wants: Wants = { imports: [], versions: [] };
  const context = createContext(request, language, options, wants);
  const code = client.render(request, context);
  if (client.isPlugin && typeof code === 'string') return { content: code, warnings };
  if (!code && code !== '') throw new TypeError('Its `render` returned nothing.');
  if (code instanceof Promise) throw new TypeError('Its `render` must not be async.');
  const comments = limitComments(request, target, context, warnings);
  return {
    content: assemble({ code, wants, comments, request }, target, options, context),
    warnings,
  };
}
