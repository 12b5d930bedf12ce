import { hardline, keepLineEnd, type Layout, verbatim } from '../code/layout';
import { print } from '../code/print';
import { paragraphs } from '../code/shapes';
import type { Warning } from '../base/diagnostics';
import type { PreparedRequest } from '../request/prepare';
import { createContext } from './context';
import { importLines } from './imports';
import type { Target } from './registry';
import type { RenderOptions } from './types';

const NO_OPTIONS: RenderOptions = {};

export interface Rendered {
  readonly content: string;
  readonly warnings: Warning[];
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

/** The one step from a prepared request to a snippet, for every client. */
export function renderPrepared(
  request: PreparedRequest,
  target: Target,
  options = NO_OPTIONS,
): Rendered {
  const { language, client } = target;
  const warnings = unknownOptionWarnings(target, options);
  const used: string[] = [];
  const context = createContext(language, options, used);
  const code = client.render(request, context);
  if (client.isPlugin && typeof code === 'string') return { content: code, warnings };

  let comments: Layout = '';
  for (const { applies, message } of target.limits) {
    if (!applies(request, context)) continue;
    warnings.push({ code: 'unsupported', message: `${target.id}: ${message}` });
    if (language.commentPrefix) {
      const comment = `${language.commentPrefix} ${message}${language.commentSuffix ?? ''}`;
      comments = [comments, keepLineEnd, comment, hardline];
    }
  }

  const { setup = true, teardown = '' } = options;
  const imports =
    typeof setup === 'string' ? callerCode(setup) : setup && importLines(language, used, context);
  const program = paragraphs(
    language.opening?.(context),
    imports,
    comments ? [comments, code] : code,
    teardown && verbatim(teardown.trim()),
  );
  return { content: print(program, context), warnings };
}
