import { ExactNumber } from '../../../base/json';
import { FORM_TYPE } from '../../../request/media-type';
import type { Body, Pair } from '../../../request/model';
import { isMembers, isValueList, Upload, type Value } from '../../../request/operation';
import { isOtherMultipart } from '../../../request/prepare';
import { displayText } from '../../../request/text';
import { someValue } from '../../literals/writer';
import { isSimplePart } from '../../shared/form-helpers';
import { remainingPairs, type TextPair, valueText } from '../wire';

/** Whether a literal and `JSON.stringify` give this value. */
export function survivesJson(value: Value | undefined): boolean {
  return !someValue(value, (part) => part instanceof ExactNumber);
}

function sentFields(body: Body): readonly Pair[] | undefined {
  if (body.kind === 'form') return body.fields;
  if (body.kind !== 'multipart' || isOtherMultipart(body)) return undefined;
  // `FormData` gives no field a type, and turns each line end into CRLF.
  const isPlain = body.parts.every(
    (part) =>
      isSimplePart(part) && (part.kind === 'file' || !/[\r\n]/.test(displayText(part.value))),
  );
  return isPlain
    ? body.parts.map((part) => ({ name: part.name, value: part.kind === 'file' ? '' : part.value }))
    : undefined;
}

/** Whether one field for each member, or for each item of a list, gives this form. */
export function givesFields(body: Body, value: Value | undefined): boolean {
  const sent = sentFields(body);
  if (!sent || !isMembers(value) || !survivesJson(value)) return false;
  const predicted = Object.entries(value).flatMap(([name, member]) =>
    (isValueList(member) ? member : [member]).map((item): TextPair => {
      return [name, item instanceof Upload ? '' : valueText(item)];
    }),
  );
  return remainingPairs(sent, predicted)?.length === 0;
}

export function isPlainForm(body: Body): boolean {
  return body.kind === 'form' && body.mediaType === FORM_TYPE;
}
