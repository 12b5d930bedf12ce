import { hardline, keepLineEnd, type Layout, verbatim } from '../code/layout';
import { print } from '../code/print';
import { paragraphs } from '../code/shapes';
import type { Warning } from '../base/diagnostics';
import { jsonAsText } from '../request/body';
import type { PreparedRequest } from '../request/prepare';
import { createContext, type Wants } from './context';
import type { Target } from './registry';
import { findHeader } from './shared/pairs';
import type { Client, Language, PerLanguage, RenderOptions } from './types';

const NO_OPTIONS: RenderOptions = {};

export interface Rendered {
  readonly content: string;
  readonly warnings: Warning[];
}

function sortedOnce(names: readonly string[]): readonly string[] {
  return names.length < 2 ? names : [...new Set(names)].sort();
}

function unknownOptionWarnings({ client, id }: Target, options: RenderOptions): Warning[] {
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
function suitedTo(client: Client, request: PreparedRequest): PreparedRequest {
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

function commentLine({ commentPrefix, commentSuffix = '' }: Language, message: string): Layout {
  return commentPrefix
    ? [keepLineEnd, `${commentPrefix} ${message}${commentSuffix}`, hardline]
    : '';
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
  const rendered = client.render(request, context);
  if (client.isPlugin && typeof rendered === 'string') return { content: rendered, warnings };
  if (!rendered && rendered !== '') throw new TypeError('Its `render` returned nothing.');
  if (rendered instanceof Promise) throw new TypeError('Its `render` must not be async.');
  const opening = language.opening?.(context);
  const code = typeof rendered === 'string' ? finishedText(rendered, opening) : rendered;

  const comments = sortedOnce(wants.versions).map((each) =>
    commentLine(language, `Needs ${each} or later.`),
  );
  for (let index = 0; index < target.limits.length; index++) {
    const { applies, message } = target.limits[index]!;
    if (!applies(request, context)) continue;
    warnings.push({ code: 'unsupported', message: `${target.id}: ${message}` });
    comments.push(commentLine(language, message));
  }

  const setup = forTarget(options.setup, target) ?? true;
  const teardown = forTarget(options.teardown, target);
  const ownSetup = setup === true && client.setup?.(request, context);
  const imports =
    typeof setup === 'string'
      ? callerCode(setup)
      : setup && language.imports?.(sortedOnce(wants.imports), context);
  const program = paragraphs(
    opening,
    imports,
    ownSetup,
    comments.length > 0 ? [comments, code] : code,
    teardown && verbatim(teardown.trim()),
  );
  return { content: print(program, context), warnings };
}
