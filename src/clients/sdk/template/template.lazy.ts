// Liquid, without the tags that read files, and with filters that write code.
import { Liquid, toValue } from 'liquidjs';
import { errorMessage, SpecsnipError } from '../../../base/diagnostics';
import { didYouMean } from '../../../base/nearest';
import type { Layout } from '../../../code/layout';
import type { PreparedRequest } from '../../../request/prepare';
import { NoSample } from '../../no-sample';
import type { Context, Literals } from '../../types';
import { callOf } from '../call';
import type { SdkOptions } from '../types';
import { CASES } from './cases';
import { ArgumentList, chosenMembers, LIST_FILTERS, type Writing } from './filters';
import { Leaf, mirror, originalOf } from './mirror';
import { slotMark, toLayout } from './text-layout';
import { templateNames, templateValues } from './variables';

export interface TemplateSetting extends Pick<SdkOptions, 'package' | 'argumentCase'> {
  readonly language: string;
  readonly literals: Literals;
}

const VARIABLES = `operationId method path tags resource action package arguments server credential
  username password mediaType`.split(/\s+/);

function createEngine(current: () => Writing, slot: (layout: Layout) => string): Liquid {
  const literal = (value: unknown): string => {
    const { literals, context } = current();
    return slot(
      value instanceof ArgumentList
        ? literals.argumentList(ArgumentList.itemsOf(value))
        : literals.value(originalOf(value), context),
    );
  };
  const engine = new Liquid({
    templates: {},
    ownPropertyOnly: true,
    strictFilters: true,
    parseLimit: 1e6,
    memoryLimit: 1e6,
    // Names, and text that the template made, are printed as they are. All else is data.
    outputEscape: (value: unknown) =>
      typeof value === 'string' || Leaf.isName(value) ? String(value) : literal(value),
  });
  for (const tag of ['include', 'render', 'layout', 'block']) delete engine.tags[tag];
  engine.registerFilter('literal', literal);
  for (const [name, convert] of Object.entries(CASES)) {
    engine.registerFilter(name, (value: unknown) => convert(String(toValue(value) ?? '')));
  }
  for (const [name, filter] of LIST_FILTERS) {
    engine.registerFilter(name, (input: unknown, ...args: unknown[]) =>
      filter(current(), input, ...args),
    );
  }
  for (const name of ['only', 'except']) {
    engine.registerFilter(name, (input: unknown, ...names: unknown[]) =>
      mirror(chosenMembers(current(), input, names, name === 'only'), false),
    );
  }
  return engine;
}

/** `place` is the option that holds the text. Throws at once for a template that is not valid. */
export function compileTemplate(
  text: string,
  place: string,
  setting: TemplateSetting,
): (request: PreparedRequest, context: Context) => Layout {
  const invalid = (problem: string): SpecsnipError =>
    new SpecsnipError('invalid-option', `The template "${place}" is not valid: ${problem}`);
  let writing: Writing;
  let slots: Layout[] = [];
  const engine = createEngine(
    () => writing,
    (layout) => slotMark(slots.push(layout) - 1),
  );
  let template: ReturnType<Liquid['parse']>;
  try {
    template = engine.parse(text.replaceAll('\0', ''));
  } catch (error) {
    throw invalid(`${errorMessage(error)}.`);
  }
  const stray = engine
    .globalVariablesSync(template, { partials: false })
    .find((name) => !VARIABLES.includes(name));
  if (stray !== undefined)
    throw invalid(`There is no variable "${stray}".${didYouMean(stray, VARIABLES)}`);

  return (request, context) => {
    const call = callOf(request, context);
    const values = templateValues(call);
    const scope = {
      ...(mirror(templateNames(call), true) as object),
      ...(mirror(values, false) as object),
      package: setting.package ?? '',
    };
    writing = { ...setting, argumentCase: setting.argumentCase, context, all: values.arguments! };
    slots = [];
    try {
      return toLayout(engine.renderSync(template, scope, { templateLimit: 2e4 }) as string, slots);
    } catch (error) {
      const cause = (error as { originalError?: unknown }).originalError;
      throw cause instanceof NoSample ? cause : invalid(`${errorMessage(error)}.`);
    }
  };
}
