// One run of a workflow, the printed one or one that it calls, and what its expressions mean there.
import { unusedName } from '../../base/names';
import { asFields, asText, asTexts, type Fields, type Located } from '../../base/read';
import { exact } from '../../base/spellings';
import type { ValueSource } from '../../request/text';
import { foldKey } from '../../resources/links';
import { responseSchemaAt } from '../response-schema';
import { type ApiOperation, locatedItems, type WorkflowAt } from './description';
import {
  keysIn,
  memberAt,
  type Reader,
  readValue,
  sourceOf,
  splitName,
  type Value,
  variableOf,
} from './expressions';
import { inputNames } from './inputs';
import { refuse } from './refusal';

export interface StepAt extends Located {
  readonly stepId: string;
  /** Its id in the program. */
  readonly id: string;
  /** Once it has been translated: what it sent, or the run that it started. */
  given?: ReadonlyMap<string, Value>;
  called?: Run;
  /** The program's steps that it became. */
  firstId?: string;
  last?: StepAt;
}

/** What all runs of one program share. */
export interface Shared {
  /** By a step's id in the program. */
  readonly operations: Map<string, () => ApiOperation>;
  /** The latest run of each workflow. */
  readonly runs: Map<WorkflowAt, Run>;
}

export class Run {
  readonly workflow: WorkflowAt;
  readonly steps: readonly StepAt[];
  private readonly input: (name: string) => Value;
  private readonly shared: Shared;
  private readonly reading = new Set<string>();

  constructor(workflow: WorkflowAt, input: Run['input'], shared: Shared) {
    this.workflow = workflow;
    this.input = input;
    this.shared = shared;
    this.steps = locatedItems(workflow, 'steps').map((each, index) => {
      const stepId = asText(each.node.stepId) ?? `step-${index + 1}`;
      const id = unusedName(stepId, shared.operations);
      shared.operations.set(id, () => workflow.description.operation(each.node));
      return { ...each, stepId, id };
    });
    const twice = this.steps.find((step) => this.step(step.stepId) !== step);
    if (twice) refuse(`two steps have the id "${twice.stepId}".`);
  }

  step(stepId: string): StepAt | undefined {
    return this.steps.find((each) => each.stepId === stepId);
  }

  /** The steps in their order, but each after those that it `dependsOn`. */
  ordered(): StepAt[] {
    const steps = new Set<StepAt>();
    const add = (step: StepAt, waiting: readonly StepAt[]): void => {
      if (steps.has(step)) return;
      if (waiting.includes(step)) refuse(`the step "${step.stepId}" depends on itself.`);
      for (const id of asTexts(step.node.dependsOn)) {
        add(
          this.step(id) ??
            refuse(`the step "${step.stepId}" depends on "${id}", which is not in this workflow.`),
          [...waiting, step],
        );
      }
      steps.add(step);
    };
    for (const step of this.steps) add(step, []);
    return [...steps];
  }

  /** What the description of the response says that the value is. */
  typeOf(source: ValueSource | undefined): string | undefined {
    if (!source || !('step' in source && 'path' in source)) return undefined;
    const { api, operation } = this.shared.operations.get(source.step)!();
    return responseSchemaAt(api.context.doc, operation, source.path)?.type;
  }

  private readonly memberAt: Reader['memberAt'] = (value, keys) =>
    memberAt(value, keys, (source) => {
      const type = this.typeOf(source);
      return type === 'string' || type === 'integer' ? { ...source, type } : source;
    });

  /** `step` is the one that `$response`, `$request` and `$statusCode` refer to. */
  reader(step?: StepAt): Reader {
    return { evaluate: (expression) => this.evaluate(expression, step), memberAt: this.memberAt };
  }

  private named(outputs: unknown, text: string, owner: string, step?: StepAt): Value {
    const written = exact(asFields(outputs));
    const [name, suffix] =
      splitName(text, Object.keys(written)) ?? refuse(`${owner} has no output "${text}".`);
    const key = `${step?.id} ${name}`;
    if (this.reading.has(key)) refuse(`the output "${name}" is made of itself.`);
    this.reading.add(key);
    try {
      const value = readValue(written[name], this.reader(step));
      const source = sourceOf(value);
      // The output's name becomes the variable's, unless it is as short as `id`.
      const isNamed = source && !source.name && suffix === '' && name.length > 4;
      return this.memberAt(isNamed ? variableOf({ ...source, name }) : value, keysIn(suffix));
    } finally {
      this.reading.delete(key);
    }
  }

  output(text: string): Value {
    return this.named(this.workflow.node.outputs, text, `the workflow "${this.workflow.id}"`);
  }

  inputAt(text: string): Value {
    const [name = '', suffix] =
      splitName(text, inputNames(this.workflow)) ?? text.split(/(?=[.#[])(.*)/s);
    return this.memberAt(this.input(name), keysIn(suffix ?? ''));
  }

  private ofExchange(root: string, rest: string, at: StepAt): Value {
    const step = at.last ?? at;
    if (step.node.workflowId != null)
      return refuse(`it reads the response of "${at.stepId}" before that has run.`);
    const [, place = '', name = ''] = /^(body|header\.|query\.|path\.)(.*)/s.exec(rest) ?? [];
    if (root === 'response' && place === 'body')
      return this.memberAt(variableOf({ step: step.id, path: [] }), keysIn(name));
    if (root === 'response' && place === 'header.')
      return variableOf({ step: step.id, header: name });
    if (root === 'method') return this.shared.operations.get(step.id)!().operation.method;
    const key = place === 'body' ? place : foldKey(place + name);
    if (root === 'request' && step.given?.has(key))
      return this.memberAt(step.given.get(key), place === 'body' ? keysIn(name) : []);
    // A step that has succeeded has the status that it asks for.
    const conditions = locatedItems(step, 'successCriteria').map(
      ({ node }) => asText(node.condition) ?? '',
    );
    const status = conditions
      .map((each) => /^\s*\$statusCode\s*==\s*(\d+)\s*$/.exec(each)?.[1])
      .find(Boolean);
    return root === 'statusCode' && status
      ? Number(status)
      : refuse(`$${root}${rest && `.${rest}`} is not printed here.`);
  }

  private evaluate(expression: string, step: StepAt | undefined): Value {
    const [, root = '', rest = ''] = /^\$(\w*)\.?(.*)/s.exec(expression)!;
    const unknown = (): never => refuse(`${expression} has no meaning here.`);
    switch (root) {
      case 'inputs':
        return this.inputAt(rest);
      case 'outputs':
        return step?.called ? step.called.output(rest) : unknown();
      case 'steps': {
        const [, stepId = '', name = ''] = /^(.*?)\.outputs\.(.+)/s.exec(rest) ?? unknown();
        const other = this.step(stepId) ?? refuse(`there is no step "${stepId}".`);
        return this.named(other.node.outputs, name, `the step "${stepId}"`, other);
      }
      case 'workflows': {
        const [, id = '', kind, name = ''] =
          /^(.*?)\.(inputs|outputs)\.(.+)/s.exec(rest) ?? unknown();
        const workflow = this.workflow.description.workflow(id);
        const run = workflow === this.workflow ? this : this.shared.runs.get(workflow);
        if (!run) return refuse(`it reads the workflow "${id}", which has not run.`);
        return kind === 'inputs' ? run.inputAt(name) : run.output(name);
      }
      case 'components': {
        const { value }: Fields = this.workflow.description.component(expression);
        return typeof value === 'string' && value.includes('$components.')
          ? unknown()
          : readValue(value, this.reader(step));
      }
      default:
        return step && /^(?:request|response|method|statusCode|url)$/.test(root)
          ? this.ofExchange(root, rest, step)
          : unknown();
    }
  }
}
