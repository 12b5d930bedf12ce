// Puts the steps in order, with the loops and the early ends that their jumps make.
import type { Warning } from '../../base/diagnostics';
import type { Layout } from '../../code/layout';
import type { PrintOptions } from '../../code/print';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { HttpRequest, Pair } from '../../request/model';
import { secretsIn, valueFrom, type ValueSource, wellFormed } from '../../request/text';
import { type Loop, loopsOf } from '../../workflow/flow';
import type { Jump, Workflow } from '../../workflow/model';
import { NoSample } from '../no-sample';
import type { Target } from '../registry';
import { commentLine, limitComments } from '../render';
import { UNPRINTABLE } from '../shared/escape';
import { NO_STREAM } from '../shared/limits';
import type { Context } from '../types';
import type { Captures } from './captures';
import {
  type CommonHeaders,
  commonHeaders,
  Head,
  isKnownAtStart,
  shareBaseUrls,
  shareCredentials,
} from './head';
import { inStep, type PlannedStep } from './plan';
import { Sender } from './send';
import { StepWriter } from './step';
import type { Expression } from './types';
import { Writer } from './writer';

/** Stands where a step's text starts. No code holds this character unescaped. */
export const STEP_MARK = '\0';

// A backslash could start an escape in Java, and `?>` would end PHP.
const NOT_IN_COMMENT = new RegExp(`(?:[${UNPRINTABLE}\\\\ ]|\\?(?=>))+`, 'g');

export interface ProgramSettings {
  readonly workflow: Workflow;
  readonly planned: readonly PlannedStep[];
  readonly captures: Captures;
  readonly target: Target;
  readonly context: Context & PrintOptions;
  readonly warnings: Warning[];
}

export class Program {
  private readonly settings: ProgramSettings;
  private readonly writer: Writer;
  private readonly head: Head;
  private readonly loops: readonly Loop[];
  private readonly common: CommonHeaders | undefined;
  private readonly requests: readonly HttpRequest[];
  private headersName: string | undefined;

  constructor(settings: ProgramSettings) {
    const { workflow, planned, captures, target, context } = settings;
    this.settings = settings;
    this.writer = new Writer({
      context,
      requests: planned.map(({ prepared }) => prepared),
      keepsDigits: captures.mayHoldNumbers || workflow.steps.some(({ paging }) => paging),
      syntax: target.language.program!,
      client: target.client.program!,
      valueOf: (source) => this.valueOf(source),
    });
    this.head = new Head(this.writer);
    this.loops = loopsOf(workflow.steps);
    captures.declareInputs(this.writer, this.head);
    const requests = shareBaseUrls(
      this.head,
      planned.map(({ request }) => request),
      workflow.server,
    );
    const isFixed = ({ name, value }: Pair, index: number): boolean => {
      const { paging } = workflow.steps[index]!;
      const parameter = paging && 'parameter' in paging ? paging.parameter : undefined;
      if (parameter?.in === 'header' && parameter.name.toLowerCase() === name.toLowerCase())
        return false;
      return secretsIn(value).every(({ from }) => !from || !captures.isOptional(from, index));
    };
    this.common = this.writer.client.headers && commonHeaders(requests, isFixed);
    this.requests = shareCredentials(this.head, requests, this.common);
  }

  private valueOf(source: ValueSource): Expression {
    const value = this.settings.captures.valueOf(this.writer, source);
    if (value) return value;
    throw new NoSample(`it reads "${valueFrom(source).env}", which has no value.`);
  }

  private declareHeaders(): Layout {
    const { variables, client } = this.writer;
    this.headersName = variables.newName('headers');
    return variables.set(this.headersName, '', client.headers!(this.common!.headers));
  }

  private comment(text: string): Layout {
    const { syntax } = this.writer;
    const plain = wellFormed(text).replace(NOT_IN_COMMENT, ' ');
    return commentLine(
      this.settings.target.language,
      (syntax.comment?.(plain) ?? plain).trim() || 'Next step',
    );
  }

  /** What is printed when the program ends well. */
  private result(last: StepWriter): Optional {
    const { writer } = this;
    const { workflow, captures, context } = this.settings;
    if (!context.showResponse) return undefined;
    if (!workflow.outputs?.length) return last.show();
    return statements(
      ...workflow.outputs.map(({ name, from }) => {
        const value = captures.valueOf(writer, from);
        const shown = value && { ...value, holds: undefined };
        return writer.syntax.print(writer.join([`${name}: `, shown ?? 'null']).code);
      }),
    );
  }

  private jumps(index: number, own: StepWriter): Layout {
    const { writer } = this;
    const { syntax } = writer;
    const { steps } = this.settings.workflow;
    const all = steps[index]!.jumps ?? [];
    const always = all.findIndex(({ when }) => !when);
    const jumps = always < 0 ? all : all.slice(0, always + 1);
    const endsLoop = this.loops.some(({ last }) => last === index);
    const follow = (jump: Jump): Layout =>
      jump.kind === 'goto' ? syntax.continue : statements(this.result(own), syntax.exit());
    const conditional = jumps.filter(({ when }) => when);
    const last = jumps.at(-1);
    const closing = endsLoop && last?.kind === 'goto' && last.when ? conditional.pop() : undefined;
    // An `end` of the last step ends nothing early.
    const isLast = index === steps.length - 1 && !endsLoop;
    return statements(
      ...(isLast
        ? []
        : conditional.map((jump) => writer.if(own.test(jump.when!, true)(), () => follow(jump)))),
      closing
        ? writer.breakIf(own.test(closing.when!, true)(true))
        : endsLoop && (last!.when || last!.kind === 'end') && syntax.break,
    );
  }

  private step(index: number): { code: Layout; own: StepWriter } {
    const { writer, common } = this;
    const { planned, captures, target, context, warnings } = this.settings;
    const plan = planned[index]!;
    const { step, prepared } = plan;
    const sharesHeaders = !!common?.users.includes(index);
    const headers = sharesHeaders && this.headersName === undefined && this.declareHeaders();
    const sender = new Sender(writer, {
      ...plan,
      client: target.client,
      headers: sharesHeaders ? this.headersName : undefined,
      commonNames: sharesHeaders ? common!.headers.map(({ name }) => name.toLowerCase()) : [],
      isOptional: (source) => captures.isOptional(source, index),
    });
    const own = new StepWriter({
      ...plan,
      writer,
      captures,
      sender,
      request: this.requests[index]!,
    });
    const limits = { ...target, limits: [...target.limits, NO_STREAM] };
    const output = prepared.response.kind === 'stream' ? 'stream' : 'text';
    const code = [
      this.comment(step.title),
      limitComments(prepared, limits, { ...context, output }, warnings),
      statements(captures.checkBefore(writer, index), headers, own.write(), this.jumps(index, own)),
    ];
    return { code, own };
  }

  /** The steps from `first` to `last`. `outer` is the loop that they are the body of. */
  private steps(first: number, last: number, seen: StepWriter[], outer?: Loop): Layout {
    const { writer } = this;
    const { captures, workflow } = this.settings;
    const blocks: Layout[] = [];
    for (let index = first; index <= last; index++) {
      const loop = this.loops.find((each) => each.first === index && each !== outer);
      const mark = index > first ? STEP_MARK : '';
      if (loop) {
        const reset = captures.reset(writer, loop);
        blocks.push([
          mark,
          statements(
            reset,
            writer.loop(() => this.steps(loop.first, loop.last, seen, loop)),
          ),
        ]);
        index = loop.last;
      } else {
        const { code, own } = inStep(workflow.steps[index]!, () => this.step(index));
        seen.push(own);
        blocks.push([mark, code]);
      }
    }
    return paragraphs(...blocks);
  }

  write(): Layout {
    const { writer, common } = this;
    const { steps } = this.settings.workflow;
    const isEarly = common?.headers.every(({ value }) => isKnownAtStart(value));
    const headers = isEarly && this.declareHeaders();
    const setup = writer.client.setup?.();
    const seen: StepWriter[] = [];
    const code = this.steps(0, steps.length - 1, seen);
    const isEndless = steps.at(-1)!.jumps?.find(({ when }) => !when)?.kind === 'goto';
    const result = !isEndless && this.result(seen.at(-1)!);
    writer.variables.finish();
    return writer.syntax.program({
      head: statements(this.head.layout, headers, setup),
      definitions: [...writer.definitions.values()],
      steps: statements(code, result),
    });
  }
}
