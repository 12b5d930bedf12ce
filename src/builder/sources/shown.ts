import { isContainer, type Json } from '../../base/json';
import { type Layer, memberFor, type Shown } from '../../resources/shapes';
import type { Found } from '../../values';
import { FILLER_TEXT } from '../../vocabulary/fields';

/** An example from elsewhere is worth taking when it is a plain value that says something. */
export function asExample(value: Json | undefined, from: string): Found[] {
  const isPlain = value != null && !isContainer(value) && !FILLER_TEXT.test(String(value));
  return isPlain ? [{ value, source: 'resource', from }] : [];
}

/** What the layers show for a member, or for one inside it. */
export function* shownIn(
  layers: Iterable<Layer>,
  noun: string,
  [field, ...inner]: readonly string[],
): Generator<Found> {
  for (const layer of layers) {
    let shown: Shown | undefined = memberFor(layer, field!, noun)?.[1];
    for (const name of inner) shown = (shown?.item() ?? shown)?.member(name);
    shown = shown?.item() ?? shown;
    if (shown) yield* asExample(shown.value(), layer.from ?? shown.pointer);
  }
}
