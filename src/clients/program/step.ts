// One step: its request, the check of its response, and the loop that waits, retries or pages.
import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import { testedBy } from '../../workflow/flow';
import type { Condition, Retry, Until } from '../../workflow/model';
import type { Captures } from './captures';
import {
  combined,
  compared,
  conditionTest,
  hasValue,
  negated,
  numberLiteral,
  plainTest,
  type Test,
} from './conditions';
import { walkPages } from './paging';
import type { PlannedStep } from './plan';
import type { Sender } from './send';
import type { Expression } from './types';
import { integer, textCode, type Variable, type Writer } from './writer';

export interface StepSettings extends PlannedStep {
  readonly writer: Writer;
  readonly captures: Captures;
  readonly sender: Sender;
}

export class StepWriter {
  private readonly settings: StepSettings;
  private readonly writer: Writer;
  /** The parsed response, if anything reads it. */
  private readonly result: Variable | undefined;

  constructor(settings: StepSettings) {
    const { writer, step, readsBody } = settings;
    this.settings = settings;
    this.writer = writer;
    if (step.paging) this.result = writer.commonVariable('page', 'json');
    else if (readsBody) this.result = writer.newVariable(step.resultName ?? step.id, 'json');
  }

  private readonly json = (): string => this.writer.read(this.result!).code;

  /** `isKept`: the step's own values are in their variables by now. */
  test(condition: Condition, isKept = false): Test {
    const { writer, captures, step } = this.settings;
    return conditionTest(writer, condition, (operand) => {
      if (operand === 'status') return integer(writer.client.status());
      const isOwn = 'step' in operand && operand.step === step.id;
      if (!isOwn) return writer.resolve(operand);
      const kept = isKept && !captures.staysEncoded(operand) && captures.valueOf(writer, operand);
      return kept || captures.fromResponse(writer, operand, this.json);
    });
  }

  private succeeded(): Test {
    const { writer, step, acceptsRedirect } = this.settings;
    if (step.success) return this.test(step.success);
    const failed = !acceptsRedirect && writer.client.failed?.();
    if (failed) return negated(plainTest(writer, failed));
    return compared(
      writer,
      integer(writer.client.status()),
      '<',
      integer(acceptsRedirect ? 400 : 300),
    );
  }

  private fail(): Layout {
    return this.writer.fail('HTTP ', integer(this.writer.client.status()));
  }

  private parse(isLenient: boolean): Optional {
    const { writer, result } = this;
    return result && writer.set(result, writer.syntax.parse(writer.client.text(), isLenient));
  }

  private get alwaysSucceeds(): boolean {
    const { success } = this.settings.step;
    return success?.kind === 'all' && success.of.length === 0;
  }

  /** Conditions may look into an error's body too, which need not be JSON. */
  private get parsesFirst(): boolean {
    const { step } = this.settings;
    return (
      this.alwaysSucceeds ||
      testedBy({ ...step, jumps: [] }).some(
        (each) =>
          typeof each === 'object' && 'step' in each && 'path' in each && each.step === step.id,
      )
    );
  }

  private readonly receive = (): Layout => {
    const { writer, step } = this.settings;
    const { isNotJson } = writer.syntax;
    return statements(
      this.parsesFirst && this.parse(true),
      !this.alwaysSucceeds && writer.if(this.succeeded()(true), () => this.fail()),
      !this.parsesFirst && this.parse(false),
      step.paging &&
        isNotJson &&
        writer.if(isNotJson(this.json()), () => writer.fail('The response is not JSON')),
    );
  };

  private send(): Layout {
    return this.settings.sender.send(this.settings.request);
  }

  private wait({ wanted, failOn, interval, maxWait }: Until): Layout {
    const { writer } = this;
    const { syntax } = writer;
    const deadline = writer.commonVariable('deadline', 'time');
    const fields = new Map<string, Variable>();
    const keep = ({ path }: Until['wanted'][number]): Optional => {
      const key = JSON.stringify(path);
      if (fields.has(key)) return undefined;
      fields.set(
        key,
        writer.commonVariable(String(path.at(-1) ?? 'state'), 'json', undefined, key),
      );
      return writer.set(fields.get(key)!, syntax.get(this.json(), path));
    };
    const holds = (kind: 'all' | 'any', values: Until['wanted']): string =>
      combined(
        writer,
        kind,
        values.map(({ path, value }) =>
          hasValue(writer, writer.read(fields.get(JSON.stringify(path))!), value),
        ),
      )();
    return statements(
      writer.set(deadline, syntax.deadline(maxWait)),
      writer.loop(() =>
        statements(
          this.send(),
          this.receive(),
          ...[...wanted, ...failOn].map(keep),
          writer.breakIf(holds('all', wanted)),
          failOn.length > 0 && writer.if(holds('any', failOn), () => writer.fail('Failed')),
          writer.if(syntax.isPast(writer.read(deadline).code), () =>
            writer.fail(`Not done after ${maxWait} s`),
          ),
          syntax.sleep(numberLiteral(interval)),
        ),
      ),
    );
  }

  private pause({ after }: Retry): Layout {
    const { writer } = this;
    const { syntax } = writer;
    const delay = writer.commonVariable('retry_after', 'text');
    const seconds = (): Expression => writer.toNumber(writer.read(delay));
    const asked = (): Layout => syntax.sleep(seconds());
    return statements(
      writer.set(delay, writer.match(textCode(writer.client.header('Retry-After')), '^([0-9]+)$')),
      writer.if(
        hasValue(writer, writer.read(delay), '')(true),
        asked,
        after > 0 ? () => syntax.sleep(numberLiteral(after)) : undefined,
      ),
    );
  }

  private retry(retries: readonly Retry[]): Layout {
    const { writer } = this;
    const counters = retries.map((_, index) =>
      writer.commonVariable('retries', 'integer', undefined, `${index}`),
    );
    const applies = ({ when, limit }: Retry, index: number): Test =>
      combined(writer, 'all', [
        compared(writer, writer.read(counters[index]!), '<', integer(limit)),
        ...(when ? [this.test(when)] : []),
      ]);
    const again = (retry: Retry, index: number): Layout =>
      statements(writer.increase(counters[index]!, '1'), this.pause(retry));
    const last = retries.length - 1;
    return statements(
      ...counters.map((counter) => writer.set(counter, integer(0))),
      writer.loop(() =>
        statements(
          this.send(),
          this.parsesFirst && this.parse(true),
          writer.breakIf(this.succeeded()()),
          ...retries
            .slice(0, last)
            .map((retry, index) =>
              writer.if(applies(retry, index)(), () =>
                statements(again(retry, index), writer.syntax.continue),
              ),
            ),
          writer.if(applies(retries[last]!, last)(true), () => this.fail()),
          again(retries[last]!, last),
        ),
      ),
      !this.parsesFirst && this.parse(false),
    );
  }

  private exchange(): Layout {
    const { writer, sender, request, step } = this.settings;
    if (step.paging) {
      return walkPages(
        { writer, sender, request, receive: this.receive, page: this.result! },
        step.paging,
      );
    }
    if (step.until) return this.wait(step.until);
    if (step.retries?.length) return this.retry(step.retries);
    return statements(this.send(), this.receive());
  }

  write(): Layout {
    const { writer, captures, step, saveAs } = this.settings;
    return statements(
      this.exchange(),
      saveAs !== undefined && writer.client.save(saveAs),
      captures.keep(writer, step, this.json),
    );
  }

  /** Shows the response, unless its items were printed or it was saved. */
  show(): Optional {
    const { writer, step, saveAs, request } = this.settings;
    if (step.paging || saveAs !== undefined) return undefined;
    const { client, syntax } = writer;
    const text = textCode(client.text());
    const isEmpty = request.response?.kind === 'none' || request.method === 'HEAD';
    return syntax.print(
      isEmpty ? writer.join([integer(client.status()), ' ', text]).code : text.code,
    );
  }
}
