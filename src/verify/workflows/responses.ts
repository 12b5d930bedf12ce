// The values that a running workflow has: its inputs, and the latest response of each step.
import { ExactNumber, type Json, jsonString, valueText } from '../../base/json';
import { mapRequest } from '../../request/map-request';
import type { HttpRequest } from '../../request/model';
import {
  concatText,
  escaped,
  isReplacing,
  type Text,
  textParts,
  typedPart,
  type ValueSource,
} from '../../request/text';
import { percentEncode } from '../../request/url';
import { type Condition, NO_SEGMENTS, type Operand, type Workflow } from '../../workflow/model';
import { jsonAt } from '../../workflow/values';
import { bodyJson, headerOf, lastSegmentOf } from '../send/response';
import type { HttpResponse } from '../send/types';

/** A request needs a value that no response has given. */
export class MissingValue extends Error {
  constructor(source: ValueSource) {
    const what = 'header' in source ? `${source.header} header` : source.path.join('/') || 'body';
    super(
      'input' in source
        ? `The input ${source.input} has no ${what}.`
        : `The response of ${source.step} has no ${what}.`,
    );
  }
}

function numberOf(value: Json): number | undefined {
  const isNumeric =
    typeof value === 'number' ||
    value instanceof ExactNumber ||
    (typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value));
  return isNumeric ? Number(value) : undefined;
}

export class Responses {
  private readonly inputs: Map<string, Json>;
  private readonly latest = new Map<string, { response: HttpResponse; json: Json | undefined }>();

  /** `fill` reads the environment. */
  constructor({ inputs = [] }: Workflow, fill: (text: Text) => string) {
    this.inputs = new Map(
      inputs.map((each) => [each.name, 'value' in each ? each.value : fill(each.text)]),
    );
  }

  set(step: string, response: HttpResponse): void {
    this.latest.set(step, { response, json: bodyJson(response) });
  }

  valueOf(source: ValueSource): Json {
    if ('input' in source) return jsonAt(this.inputs.get(source.input), source.path) ?? null;
    const { response, json } = this.latest.get(source.step) ?? {};
    if ('path' in source) return jsonAt(json, source.path) ?? null;
    const header = response && headerOf(response, source.header.toLowerCase());
    if (header === undefined || !source.lastSegment) return header ?? null;
    return lastSegmentOf(header);
  }

  holds(condition: Condition | undefined, status: number): boolean {
    if (!condition) return true;
    if (condition.kind === 'not') return !this.holds(condition.of, status);
    if (condition.kind !== 'compare') {
      return condition.of[condition.kind === 'all' ? 'every' : 'some']((each) =>
        this.holds(each, status),
      );
    }
    const read = (operand: Operand): Json =>
      operand === 'status'
        ? status
        : 'literal' in operand
          ? operand.literal
          : this.valueOf(operand);
    const [left, right] = [read(condition.left), read(condition.right)];
    const areTexts = typeof left === 'string' && typeof right === 'string';
    const [a = NaN, b = NaN] = areTexts ? [] : [numberOf(left), numberOf(right)];
    const isEqual = areTexts
      ? left.toLowerCase() === right.toLowerCase()
      : a === b || left === right;
    return { '==': isEqual, '!=': !isEqual, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[
      condition.operator
    ];
  }

  /** Throws `MissingValue`. What `mayLack` allows to be missing is left out. */
  fill(request: HttpRequest, mayLack: (source: ValueSource) => boolean): HttpRequest {
    return this.filled(request, () => true, mayLack);
  }

  /** Only with the workflow's inputs, which are known before it runs. */
  fillInputs(request: HttpRequest): HttpRequest {
    return this.filled(
      request,
      (source) => 'input' in source,
      () => true,
    );
  }

  private filled(
    request: HttpRequest,
    isKnown: (source: ValueSource) => boolean,
    mayLack: (source: ValueSource) => boolean,
  ): HttpRequest {
    const required = (source: ValueSource, isSegment = false): Json | undefined => {
      const value = this.valueOf(source);
      if (value !== null && !(isSegment && NO_SEGMENTS.includes(valueText(value)))) return value;
      if (mayLack(source)) return undefined;
      throw new MissingValue(source);
    };
    const filled = (text: Text, escapesJson: boolean): Text | undefined => {
      const parts = textParts(text).map((part): Text | undefined => {
        if (typeof part === 'string') return part;
        if (!part.from || !isKnown(part.from)) return [part];
        const value = required(part.from, part.encoding === 'path');
        if (value === undefined) return undefined;
        if (part.encoding === 'json')
          return escapesJson ? jsonString(valueText(value)).slice(1, -1) : valueText(value);
        if (isReplacing(part.encoding)) return escaped(valueText(value), part.encoding);
        if (part.typed && typeof value === 'string') return jsonString(value);
        return part.encoding ? percentEncode(valueText(value)) : valueText(value);
      });
      return parts.includes(undefined) ? undefined : concatText(...(parts as Text[]));
    };
    return mapRequest(request, {
      text: (text) => filled(text, true),
      member(old, variable) {
        const [source] = [typedPart(variable)?.from].filter((each) => each && isKnown(each));
        const value = source ? required(source) : variable ? undefined : old;
        if (value !== undefined) return { value };
        const text = source ? undefined : filled(variable!, false);
        if (text === undefined) return undefined;
        return typeof text === 'string' ? { value: text } : { text };
      },
    });
  }
}
