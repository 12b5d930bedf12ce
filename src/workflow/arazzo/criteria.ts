// Arazzo's criteria as conditions.
import { numberFromText } from '../../base/json';
import { asFields, asList, asText, type Fields } from '../../base/read';
import { isNested } from '../../builder/data';
import { Variable } from '../../request/operation';
import type { Comparison, Condition, Operand } from '../model';
import { type Evaluate, sourceOf } from './expressions';
import { refuse } from './refusal';

const LONGEST_CONDITION = 2000;
const TOKEN =
  /\s*(\{\$[^{}]*\}|\$(?:\[[^\]]*\]|[^\s=!<>&|()])*|'(?:[^']|'')*'|"[^"]*"|[=!]==?|[<>]=?|&&|\|\||[!()]|[\w.+-]+)/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export const ALWAYS: Condition = { kind: 'all', of: [] };

export function joined(
  kind: 'all' | 'any',
  conditions: readonly (Condition | undefined)[],
): Condition {
  const of = conditions.flatMap((each) => (!each ? [] : each.kind === kind ? each.of : [each]));
  return of.length === 1 ? of[0]! : { kind, of };
}

export function not(of: Condition): Condition {
  return { kind: 'not', of };
}

function status(operator: Comparison, literal: number): Condition {
  return { kind: 'compare', operator, left: 'status', right: { literal } };
}

export const IS_2XX = status('<', 300);

class Parser {
  private readonly tokens: string[] = [];
  private readonly text: string;
  private readonly evaluate: Evaluate;

  constructor(text: string, evaluate: Evaluate) {
    this.text = text;
    this.evaluate = evaluate;
    if (text.length > LONGEST_CONDITION)
      refuse(`a condition is longer than the limit of ${LONGEST_CONDITION} characters.`);
    const pattern = new RegExp(TOKEN);
    while (pattern.lastIndex < text.length)
      this.tokens.push(pattern.exec(text)?.[1] ?? this.fail());
  }

  private fail(): never {
    return refuse(`the condition "${this.text}" is not understood.`);
  }

  private take(token: string): boolean {
    return this.tokens[0] === token && this.tokens.shift() !== undefined;
  }

  whole(): Condition {
    const condition = this.either();
    return this.tokens.length === 0 ? condition : this.fail();
  }

  private either(): Condition {
    const of = [this.both()];
    while (this.take('||')) of.push(this.both());
    return joined('any', of);
  }

  private both(): Condition {
    const of = [this.single()];
    while (this.take('&&')) of.push(this.single());
    return joined('all', of);
  }

  private single(): Condition {
    if (this.take('!')) return not(this.single());
    if (this.take('(')) {
      const inner = this.either();
      return this.take(')') ? inner : this.fail();
    }
    const left = this.operand();
    if (!/^(?:[=!]=|[<>])/.test(this.tokens[0] ?? '')) {
      const isNot = (literal: null | false): Condition => ({
        kind: 'compare',
        operator: '!=',
        left,
        right: { literal },
      });
      return joined('all', [isNot(null), isNot(false)]);
    }
    const operator = this.tokens.shift()!.slice(0, 2) as Comparison;
    const right = this.operand();
    const isText = (each: Operand): boolean =>
      typeof each === 'object' &&
      'literal' in each &&
      typeof each.literal === 'string' &&
      !NUMBER.test(each.literal);
    if (/[<>]/.test(operator) && [left, right].some(isText))
      refuse(`"${this.text}" orders text, which is not printed.`);
    return { kind: 'compare', operator, left, right };
  }

  private operand(): Operand {
    const token = (this.tokens.shift() ?? '').replace(/^'?\{(\$[^{}]*)\}'?$/, '$1');
    if (token === '$statusCode') return 'status';
    if (token[0] === '$') {
      const value = this.evaluate(token) ?? null;
      if (!(value instanceof Variable) && !isNested(value)) return { literal: value };
      return sourceOf(value) ?? refuse(`${token} cannot be compared.`);
    }
    if (/^['"]/.test(token) && !token.includes('{$')) {
      return {
        literal: token[0] === '"' ? token.slice(1, -1) : token.slice(1, -1).replaceAll("''", "'"),
      };
    }
    if (NUMBER.test(token)) return { literal: numberFromText(token) };
    return WORDS.has(token) ? { literal: WORDS.get(token)! } : this.fail();
  }
}

/** There are few statuses, so a pattern for them becomes their ranges. */
function statusRanges(pattern: string): Condition {
  let expression: RegExp;
  try {
    // A repeated group could take very long, and three digits need none.
    expression = new RegExp(pattern.length > 100 || /\)[*+{]/.test(pattern) ? '(' : pattern);
  } catch {
    return refuse(`the pattern "${pattern}" is not understood.`);
  }
  const matches = (code: number): boolean =>
    code >= 100 && code < 600 && expression.test(`${code}`);
  const ranges: Condition[] = [];
  for (let first = 100; first < 600; first++) {
    if (!matches(first) || matches(first - 1)) continue;
    let last = first;
    while (matches(last + 1)) last++;
    ranges.push(
      last === first
        ? status('==', first)
        : joined('all', [status('>=', first), status('<=', last)]),
    );
  }
  return joined('any', ranges);
}

function criterionOf({ type, context, condition }: Fields, evaluate: Evaluate): Condition {
  const kind = asText(asFields(type).type ?? type) ?? 'simple';
  const text = asText(condition)?.trim() || refuse('a criterion has no condition.');
  if (kind === 'simple') return new Parser(text, evaluate).whole();
  if (kind === 'regex' && context === '$statusCode') return statusRanges(text);
  return refuse(`it has a criterion of the type ${kind}, and only simple ones are printed.`);
}

/** `undefined` when there are none. */
export function criteriaOf(written: unknown, evaluate: Evaluate): Condition | undefined {
  const all = asList(written).map((each) => criterionOf(asFields(each), evaluate));
  return all.length > 0 ? joined('all', all) : undefined;
}
