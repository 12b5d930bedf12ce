// What a marker names, and the options with which it is built.
import type { DocumentEntries } from '../../api/workflows';
import { SpecsnipError, type Warning } from '../../base/diagnostics';
import { didYouMean } from '../../base/nearest';
import { own } from '../../base/read';
import { layOver, type OperationItem, withOverrides } from '../../builder';
import { type Document, operationName } from '../../openapi';
import { isArazzo } from '../../openapi/arazzo';
import type { StepOptions } from '../../workflow/build/types';
import type { MarkdownOptions } from '../types';
import type { Block } from './page';

/** A document that markers may name things in. */
export interface Source {
  readonly name: string;
  readonly doc: Document;
  readonly list: DocumentEntries;
  /** The warnings that listing it gave, which no marker is to blame for. */
  readonly findings: readonly Warning[];
  readonly targets: readonly string[];
  readonly options: MarkdownOptions;
}

export interface Subject {
  readonly source: Source;
  /** An operation or a workflow. */
  readonly item: OperationItem;
}

export function badMarker(message: string): SpecsnipError {
  return new SpecsnipError('invalid-marker', message);
}

export function entryNamedBy(
  { operation, workflow }: Block,
  list: DocumentEntries,
): OperationItem | undefined {
  if (operation !== undefined) return list.operationNamed(operation);
  return list.items.findLast((item) => item.workflow === workflow);
}

export function findSubject(sources: readonly Source[], block: Block): Subject {
  const name = (block.operation ?? block.workflow)!;
  const found = sources.flatMap((source) => {
    const item = entryNamedBy(block, source.list);
    return item ? { source, item } : [];
  });
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    throw badMarker(
      `"${name}" is in both ${found.map(({ source }) => source.name).join(' and ')}.`,
    );
  }
  const all = sources.flatMap(({ list }) => list.items);
  const workflows = all.flatMap(({ workflow }) => workflow ?? []);
  if (block.workflow !== undefined) {
    throw badMarker(`There is no workflow "${name}".${didYouMean(name, workflows)}`);
  }
  if (workflows.includes(name)) throw badMarker(`For a workflow, write { workflow: ${name} }.`);
  const names = all
    .filter(({ workflow }) => workflow === undefined)
    .map((each) => (name.includes('/') ? undefined : each.operationId) ?? operationName(each));
  throw badMarker(`There is no operation "${name}".${didYouMean(name, names)}`);
}

/** The steps as the config lists them. An Arazzo workflow has none there. */
function configuredSteps({ source, item }: Subject): StepOptions[] | undefined {
  const steps = isArazzo(source.doc)
    ? undefined
    : own(source.options.workflows ?? {}, item.workflow!);
  return steps?.map((step) => (typeof step === 'string' ? { operation: step } : step));
}

/** The ids of the steps that a marker can name. Added prerequisites are not among them. */
export function configuredStepIds(subject: Subject): string[] | undefined {
  const steps = configuredSteps(subject);
  return (
    steps &&
    subject.source.list
      .workflows()
      .stepsOf(subject.item.workflow!, steps)
      .map(({ id }) => id)
  );
}

/** `step` is an id, or a number from 1. */
export function stepIndex(ids: readonly string[], step: string | number): number {
  const index = ids.includes(String(step)) ? ids.indexOf(String(step)) : Number(step) - 1;
  if (index in ids) return index;
  const hint = typeof step === 'number' ? ` It has ${ids.length}.` : didYouMean(step, ids);
  throw badMarker(`The workflow has no step ${JSON.stringify(step)}.${hint}`);
}

/**
 * The markers whose options shape this block. The steps of a workflow on one page are parts of
 * one program, so each of them sees the options of the others.
 */
export function shapingBlocks(block: Block, onPage: readonly Block[]): Block[] {
  const isOtherStep = (each: Block): boolean =>
    block.step !== undefined &&
    each.workflow === block.workflow &&
    ![undefined, block.step].includes(each.step);
  return [...onPage.filter(isOtherStep), block].filter(
    ({ options }) => Object.keys(options).length > 0,
  );
}

/** The options of the source, with those of these markers over them. */
export function optionsWith(subject: Subject, blocks: readonly Block[]): MarkdownOptions {
  const { source, item } = subject;
  let { options } = source;
  if (item.workflow === undefined) {
    return blocks.reduce((all, block) => withOverrides(all, item, block.options), options);
  }
  const [steps, ids = []] = [configuredSteps(subject), configuredStepIds(subject)];
  for (const { step, options: said } of blocks) {
    if (steps && step !== undefined) {
      const index = stepIndex(ids, step);
      steps[index] = layOver(steps[index]!, said);
      continue;
    }
    options = layOver(options, said);
    // A general value reaches only the steps that take it, and must win over their own.
    const isOwn = ([key]: [string, unknown]): boolean => !Object.hasOwn(said.values ?? {}, key);
    steps?.forEach(({ values = {}, ...rest }, index) => {
      steps[index] = { ...rest, values: Object.fromEntries(Object.entries(values).filter(isOwn)) };
    });
  }
  return { ...options, workflows: steps && { [item.workflow]: steps } };
}
