export { remembered } from '../../base/remembered';
export { isWithin } from '../../builder/value-keys';
export { nounKey as toNoun, shapeOf } from '../../resources';
export { ENVELOPE, ID_FIELDS, NAME_FIELDS, VERSION_FIELD } from '../../vocabulary/resources';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}
