import { isContainer, type Json } from '../../base/json';

/** R's parser stops at 50 nested calls, and the encoders of Ruby and Crystal at 100 levels. */
export function isShallow(value: Json, levels = 40): boolean {
  if (!isContainer(value)) return true;
  for (const item of value.values()) if (levels === 0 || !isShallow(item, levels - 1)) return false;
  return true;
}
