// A preset predicts what its SDK will send, and prints a sample only if that is the request.
import { percentDecode } from '../../base/bytes';
import { stringifyJson, toJson } from '../../base/json';
import { own } from '../../base/read';
import type { Pair } from '../../request/model';
import { isMembers, isValueList, type Value } from '../../request/operation';
import { displayText } from '../../request/text';
import { type Call, refuse } from './call';

export type TextPair = readonly [name: string, value: string];

/** How an SDK spells a list or an object in a query or a form. */
export interface PairStyle {
  readonly explode: boolean;
  readonly delimiter: string;
  /** An object's members are `name[key]`. */
  readonly isDeep: boolean;
}

export function isContainer(value: Value | undefined): boolean {
  return isValueList(value) || isMembers(value);
}

export function itemsOf(value: Value): readonly Value[] {
  return isValueList(value) ? value : isMembers(value) ? Object.values(value) : [value];
}

/** A list or an object is JSON. */
export function valueText(value: Value): string {
  return isContainer(value) ? stringifyJson(toJson(value)) : String(value);
}

/** `undefined` for nested data, on which no two SDKs agree. */
export function styledPairs(name: string, value: Value, style: PairStyle): TextPair[] | undefined {
  if (itemsOf(value).some(isContainer)) return undefined;
  if (value === null) return [];
  if (isMembers(value)) {
    const members = Object.entries(value).map(([key, item]) => [key, String(item)] as const);
    if (style.isDeep) return members.map(([key, item]) => [`${name}[${key}]`, item]);
    return style.explode ? members : [[name, members.flat().join(',')]];
  }
  const items = itemsOf(value).map(String);
  if (style.explode || items.length === 0) return items.map((item) => [name, item]);
  return [[name, items.join(style.delimiter)]];
}

/** `10.50` is the number 10.5. */
function sameText(predicted: string, sent: string): boolean {
  return predicted === sent || (/^-?\d+\.\d*0$/.test(sent) && predicted === String(Number(sent)));
}

/** The pairs that the prediction does not give; `undefined` when it gives one too many. */
export function remainingPairs<Sent extends Pair>(
  sent: readonly Sent[],
  predicted: readonly TextPair[] | undefined,
): Sent[] | undefined {
  if (!predicted) return undefined;
  const remaining = [...sent];
  for (const [name, text] of predicted) {
    const index = remaining.findIndex((pair) => pair.name === name);
    if (index < 0 || !sameText(text, displayText(remaining[index]!.value))) return undefined;
    remaining.splice(index, 1);
  }
  return remaining;
}

/** The request's query pairs that no argument gives, such as an API key. */
export function extraQuery(
  { request, args }: Call,
  pairsOf: (name: string, value: Value) => readonly TextPair[] | undefined,
): Pair[] {
  return Object.entries(args.query).reduce<Pair[]>(
    (remaining, [name, value]) =>
      remainingPairs(remaining, pairsOf(name, value)) ??
      refuse(`The SDK cannot write the query parameter "${name}" as the document says.`),
    [...request.query],
  );
}

/** Whether the SDK, which fills each `{name}` in the simple style, arrives at the same path. */
export function fillsPath(
  { request, operation, args, server }: Call,
  keepsSlashes = false,
): boolean {
  const [template = '', fragment] = operation.path.split('#');
  if (template.includes('?') || (fragment !== undefined && request.query.length > 0)) return false;
  const filled = template.replace(/\{([^{}]+)}/g, (written, name: string) => {
    const value = own(args.path, name);
    if (value === undefined || isMembers(value)) return written;
    const text = itemsOf(value).join().replaceAll('%', '%25');
    return keepsSlashes ? text : text.replaceAll('/', '%2F');
  });
  const segments = (path: string): string[] =>
    path.split('/').map((segment) => percentDecode(segment) ?? segment);
  const sent = segments(displayText(request.baseUrl).slice(displayText(server).length));
  const predicted = segments(filled);
  return (
    predicted.length === sent.length &&
    predicted.every((each, index) => sameText(each, sent[index]!) && !/^\.\.?$/.test(each))
  );
}

export function refusePath(): never {
  return refuse('The SDK would spell its path in another way.');
}
