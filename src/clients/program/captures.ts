// The variables that carry inputs, and values from one step's response to a later step.
import { stringifyJson } from '../../base/json';
import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import type { ValueSource } from '../../request/text';
import { snakeCase } from '../../vocabulary/words';
import { type Loop, type Use, usesOf } from '../../workflow/flow';
import { type Input, NO_SEGMENTS, type Step, type Workflow } from '../../workflow/model';
import { combined, hasValue, numberLiteral, plainTest, type Test } from './conditions';
import type { Head } from './head';
import type { Expression } from './types';
import { textCode, type Variable, type Writer } from './writer';

export type ResponseSource = Exclude<ValueSource, { input: string }>;

interface Capture {
  readonly source: ResponseSource;
  /** The step that gives it. */
  readonly index: number;
  readonly uses: Use[];
  variable?: Variable;
}

const LAST_SEGMENT = '([^/?#]+)/?(?:[?#]|$)';

function keyOf(source: ResponseSource): string {
  return JSON.stringify([
    source.step,
    'path' in source ? source.path : [source.header.toLowerCase(), !source.lastSegment, null],
  ]);
}

function nameOf(source: ResponseSource, step: Step): string {
  if (source.name) return source.name;
  const noun = step.resultName ?? step.id;
  if ('header' in source)
    return source.lastSegment ? `${noun}_id` : source.header.replace(/^x-/i, '');
  const keys = source.path.filter((key) => typeof key === 'string').map(snakeCase);
  const last = keys.at(-1) ?? 'value';
  if (last.includes('_')) return last;
  const owner = keys
    .slice(0, -1)
    .findLast((key) => !/^(?:data|results?|items|attributes)$/.test(key));
  return `${owner ?? noun}_${last}`;
}

function isInPath({ by }: Use): boolean {
  return typeof by === 'object' && by.encoding === 'path';
}

export class Captures {
  private readonly workflow: Workflow;
  private readonly byKey = new Map<string, Capture>();
  private readonly inputs = new Map<string, () => Expression>();
  private readonly tested: ResponseSource[] = [];

  constructor(workflow: Workflow) {
    this.workflow = workflow;
    for (const use of usesOf(workflow)) {
      const { source } = use;
      if ('input' in source) continue;
      const index = workflow.steps.findIndex(({ id }) => id === source.step);
      if (use.by === 'condition' && index === use.index) {
        this.tested.push(source);
        continue;
      }
      const key = keyOf(source);
      if (!this.byKey.has(key)) this.byKey.set(key, { source, index, uses: [] });
      this.byKey.get(key)!.uses.push(use);
    }
  }

  private of(step: Step): Capture[] {
    return [...this.byKey.values()].filter(({ source }) => source.step === step.id);
  }

  /** Some value that is sent or printed may be a number. */
  get mayHoldNumbers(): boolean {
    return [...this.byKey.values()].some(
      ({ source }) => 'path' in source && source.type !== 'string',
    );
  }

  /** What is read of the step's response, by itself or by others. */
  sourcesIn(step: Step): ResponseSource[] {
    const own = this.tested.filter((source) => source.step === step.id);
    return [...own, ...this.of(step).map(({ source }) => source)];
  }

  /** It comes from this step or a later one, so it is missing in a loop's first round. */
  isOptional(source: ValueSource, index: number): boolean {
    return 'step' in source && this.byKey.get(keyOf(source))!.index >= index;
  }

  /** A segment of a URL that only goes into other paths keeps the encoding that it came with. */
  staysEncoded(source: ValueSource): boolean {
    return (
      'header' in source &&
      !!source.lastSegment &&
      !!this.byKey.get(keyOf(source))?.uses.every(isInPath)
    );
  }

  declareInputs(writer: Writer, head: Head): void {
    const value = (input: Input): Expression => {
      if ('text' in input) return writer.text(input.text);
      const { value: json } = input;
      if (typeof json === 'string') return writer.text(json);
      if (typeof json === 'number' && numberLiteral(json).type === 'integer')
        return numberLiteral(json);
      return {
        code: writer.syntax.parse(writer.text(stringifyJson(json)).code, false),
        type: 'json',
      };
    };
    for (const input of this.workflow.inputs ?? []) {
      this.inputs.set(
        input.name,
        head.add(input.name, () => value(input)),
      );
    }
  }

  /** `undefined` when nothing can have set it yet. */
  valueOf(writer: Writer, source: ValueSource): Expression | undefined {
    if ('step' in source) {
      const variable = this.byKey.get(keyOf(source))?.variable;
      return variable && writer.read(variable);
    }
    const input = this.inputs.get(source.input)?.();
    if (source.path.length === 0 || !input) return input;
    return input.type === 'json'
      ? { code: writer.syntax.get(input.code, source.path), type: 'json' }
      : undefined;
  }

  private variableOf(writer: Writer, capture: Capture): Variable {
    const { source, index } = capture;
    const name = nameOf(source, this.workflow.steps[index]!);
    const type = 'header' in source ? 'text' : 'json';
    return (capture.variable ??= writer.newVariable(name, type, source.type));
  }

  /** Ahead of a loop, empties what it reads before it sets it. */
  reset(writer: Writer, { first, last }: Loop): Layout {
    const { steps } = this.workflow;
    const endsBefore = (index: number): boolean =>
      steps.slice(first, index).some(({ jumps }) => jumps?.some(({ kind }) => kind === 'end'));
    const early = [...this.byKey.values()].filter(
      ({ index, uses, variable }) =>
        !variable &&
        first <= index &&
        index <= last &&
        uses.some((use) => (use.by === 'output' ? endsBefore(index) : use.index <= index)),
    );
    return statements(
      ...early.map((capture) => {
        const variable = this.variableOf(writer, capture);
        return writer.set(
          variable,
          variable.type === 'json' ? writer.syntax.null : writer.text(''),
        );
      }),
    );
  }

  /** Reads from the latest response. `json` gives its parsed body. */
  fromResponse(writer: Writer, source: ResponseSource, json: () => string): Expression {
    const { syntax, client } = writer;
    if ('path' in source)
      return { code: syntax.get(json(), source.path), type: 'json', holds: source.type };
    const header = textCode(client.header(source.header));
    if (!source.lastSegment) return header;
    const segment = writer.match(header, LAST_SEGMENT);
    return this.staysEncoded(source) ? segment : textCode(syntax.decode(segment.code));
  }

  private isMissing(writer: Writer, { variable, uses }: Capture): Test {
    const value = writer.read(variable!);
    const isSegment = value.holds !== 'integer' && uses.some(isInPath);
    const { isNoSegment } = writer.syntax;
    if (isSegment && isNoSegment) return plainTest(writer, isNoSegment(value));
    const missing = isSegment ? [...(value.type === 'json' ? [null] : []), ...NO_SEGMENTS] : [null];
    return combined(
      writer,
      'any',
      missing.map((each) => hasValue(writer, value, each)),
    );
  }

  /** The first step that cannot do without it. */
  private neededAt({ index, uses }: Capture): number | undefined {
    return uses.find((use) => typeof use.by === 'object' && use.index > index)?.index;
  }

  /** A jump may leave the step that needs it out, so then it is checked only there. */
  private isCheckedLate(capture: Capture): boolean {
    const between = this.workflow.steps.slice(capture.index, this.neededAt(capture));
    return between.some(({ jumps }) => jumps?.length);
  }

  private describe({ source }: Capture): string {
    return 'path' in source ? source.path.join('.') || 'value' : `${source.header} header`;
  }

  /** Keeps what later steps need of this step's response. */
  keep(writer: Writer, step: Step, json: () => string): Layout {
    return statements(
      ...this.of(step).flatMap((capture) => [
        writer.set(
          this.variableOf(writer, capture),
          this.fromResponse(writer, capture.source, json),
        ),
        this.neededAt(capture) !== undefined &&
          !this.isCheckedLate(capture) &&
          writer.if(this.isMissing(writer, capture)(), () =>
            writer.fail(`No ${this.describe(capture)} in the response`),
          ),
      ]),
    );
  }

  checkBefore(writer: Writer, index: number): Layout {
    const due = [...this.byKey.values()].filter(
      (capture) =>
        capture.variable && this.neededAt(capture) === index && this.isCheckedLate(capture),
    );
    return statements(
      ...due.map((capture) =>
        writer.if(this.isMissing(writer, capture)(), () =>
          writer.syntax.fail([
            `No ${this.describe(capture)} in the response to ${capture.source.step}`,
          ]),
        ),
      ),
    );
  }
}
