import { type FilterImplOptions, type Liquid, toValue } from 'liquidjs';
import { errorMessage, SpecsnipError } from '../../../base/diagnostics';
import { didYouMean } from '../../../base/nearest';
import type { Layout } from '../../../code/layout';
import type { PreparedRequest } from '../../../request/prepare';
import { commandWords } from '../../literals/writer';
import { NoSample } from '../../no-sample';
import type { Context, Literals } from '../../types';
import { callOf } from '../call';
import type { SdkOptions } from '../types';
import { CASES } from './cases';
import { createEngine } from './engine';
import { ARGUMENT_FILTERS, ArgumentList, chosenMembers, type Writing } from './filters';
import { kindOf, printName, unwrap, wrap, type Wrapped } from './liquid-values';
import { type Slot, slotMark, toLayout } from './text-layout';
import { templateNames, templateValues } from './variables';

export interface TemplateSetting extends Pick<SdkOptions, 'package' | 'argumentCase'> {
  readonly language: string;
  readonly literals: Literals;
}

const VARIABLES = `operationId method path tags resource action package arguments server credential
  username password mediaType bodySchema`.split(/\s+/);
const ARGUMENT_PARTS = ['path', 'query', 'header', 'cookie', 'body'];
const SHELLS = ['shell', 'powershell'];

function engineFor(current: () => Writing, addSlot: (slot: Slot) => string): Liquid {
  const literal = (value: unknown): string => {
    const { literals, context, language } = current();
    if (!(value instanceof ArgumentList)) {
      const layout = literals.value(unwrap(value), context);
      return addSlot(() => layout);
    }
    const items = ArgumentList.itemsOf(value);
    // PowerShell has both methods, whose arguments stand in parentheses, and commands.
    return addSlot((before) =>
      language === 'powershell' && !/[(,]$/.test(before)
        ? commandWords(items, '`')
        : literals.argumentList(items),
    );
  };
  const print = (value: unknown): string => {
    if (typeof value === 'string') return value;
    const isName = (kindOf(value) ?? 'data') !== 'data';
    return isName
      ? printName(value as Wrapped, SHELLS.includes(current().language))
      : literal(value);
  };
  const filters: Record<string, FilterImplOptions> = { literal };
  for (const [name, convert] of Object.entries(CASES)) {
    filters[name] = (value: unknown) => convert(String(toValue(value) ?? ''));
  }
  for (const [name, filter] of ARGUMENT_FILTERS) {
    filters[name] = (input: unknown, ...args: unknown[]) => filter(current(), input, ...args);
  }
  for (const name of ['only', 'except']) {
    filters[name] = (input: unknown, ...names: unknown[]) =>
      wrap(chosenMembers(current(), input, names, name === 'only'), 'data');
  }
  return createEngine(print, filters);
}

/** What is wrong with a variable that the template reads, if anything. */
function unknownVariable([name, member]: readonly unknown[]): string | undefined {
  const [wanted, known] =
    name === 'arguments' && typeof member === 'string'
      ? [`arguments.${member}`, ARGUMENT_PARTS.map((part) => `arguments.${part}`)]
      : [String(name), VARIABLES];
  return known.includes(wanted)
    ? undefined
    : `There is no variable "${wanted}".${didYouMean(wanted, known)}`;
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
  let slots: Slot[] = [];
  const engine = engineFor(
    () => writing,
    (slot) => slotMark(slots.push(slot) - 1),
  );
  let template: ReturnType<Liquid['parse']>;
  try {
    template = engine.parse(text.replaceAll('\0', ''));
  } catch (error) {
    throw invalid(`${errorMessage(error)}.`);
  }
  const variables = engine.globalVariableSegmentsSync(template, { partials: false });
  const problem = variables.map(unknownVariable).find(Boolean);
  if (problem) throw invalid(problem);

  return (request, context) => {
    const call = callOf(request, context);
    const values = templateValues(call);
    const scope = Object.fromEntries([
      ...Object.entries(templateNames(call)).map(([key, name]) => [
        key,
        wrap(name, key === 'path' ? key : 'name'),
      ]),
      ...Object.entries(values).map(([key, value]) => [key, wrap(value, 'data')]),
      ['package', setting.package ?? ''],
    ]) as object;
    writing = { ...setting, argumentCase: setting.argumentCase, context, all: values.arguments! };
    slots = [];
    try {
      return toLayout(engine.renderSync(template, scope) as string, slots);
    } catch (error) {
      const cause = (error as { originalError?: unknown }).originalError;
      throw cause instanceof NoSample ? cause : invalid(`${errorMessage(error)}.`);
    }
  };
}
