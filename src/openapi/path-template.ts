import { remembered } from '../base/remembered';

/** A `{variable}` of a path. */
export interface PathVariable {
  /** Between its braces. */
  readonly written: string;
  readonly name: string;
  /** It may hold slashes: `{+name}`, `{name*}`, `{name:.+}`, `{name=rooms/*}`. */
  readonly isGreedy: boolean;
  /** The regular expression that its template asks for. */
  readonly pattern?: string;
}

// A pattern may hold braces of its own: `{id:[0-9]{4}}`.
const VARIABLE = /\{([^{}:=]+[:=](?:[^{}]|\{[^{}]*})*|[^{}]+)}/;
const GREEDY = /^[+*]+|[+*]$/g;
// Starlette and ASP.NET name a type where JAX-RS and aiohttp give a pattern.
const NAMED_TYPE = /^[a-z]+(?:\(.*\))?(?::.*)?\??$/i;

const readVariable = /* @__PURE__ */ remembered((written): PathVariable => {
  const [, spelled = '', mark, rule = ''] = /^([^:=]*)([:=])?(.*)$/s.exec(written)!;
  const name = spelled.replace(GREEDY, '').trim();
  if (mark === '=') {
    const literal = rule.replace(/[^\w/*-]/g, '\\$&');
    const pattern = rule.includes('/') ? `^${literal.replace(/\*+/g, '[^/]+')}$` : undefined;
    return { written, name, isGreedy: /\/|\*\*/.test(rule), pattern };
  }
  const text = rule.trim();
  const takesAll = /^(?:path|\.[*+])$/.test(text);
  const isPattern = text !== '' && !takesAll && !NAMED_TYPE.test(text);
  const pattern = isPattern ? `^(?:${text})$` : undefined;
  return { written, name, isGreedy: takesAll || name !== spelled.trim(), pattern };
});

/** The literal pieces of a path or a query, and the variables between them. */
export function splitTemplate(template: string): (string | PathVariable)[] {
  if (!template.includes('{')) return [template];
  return template.split(VARIABLE).map((piece, index) => (index % 2 ? readVariable(piece) : piece));
}
