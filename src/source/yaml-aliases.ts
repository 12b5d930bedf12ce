import { MAX_DEPTH, MEGABYTE, TOO_DEEP } from './limits';
import { TextFault } from './position';
import { jsYaml, type YamlEvents } from './yaml-events';

/** What a value counts besides its text, so that a great many short ones weigh too. */
const VALUE_WEIGHT = 16;

/** A value with its aliases written out. */
interface Extent {
  weight: number;
  depth: number;
  isOpen: boolean;
}

/**
 * An alias costs nothing to read, but whatever walks the document later meets its value again.
 * So the expansion is measured before anything is built.
 */
export function checkAliases({ events, source }: YamlEvents): void {
  const { ALIAS, DOCUMENT, POP, SCALAR } = jsYaml().EVENT_ID;
  if (!events.some(({ type }) => type === ALIAS)) return;
  const limit = 16 * MEGABYTE + 10 * source.length;
  const anchors = new Map<string, Extent>();
  const open: Extent[] = [{ weight: 0, depth: 0, isOpen: true }];
  let expansion = 0;

  const addToParent = ({ weight, depth }: Extent): void => {
    const parent = open.at(-1)!;
    parent.weight += weight;
    parent.depth = Math.max(parent.depth, depth + 1);
  };
  const expand = (name: string, offset: number): void => {
    const refuse = (message: string): never => {
      throw new TextFault(message, source, offset, 'limit-exceeded');
    };
    const extent = anchors.get(name);
    if (!extent) return;
    if (extent.isOpen) refuse(`The alias *${name} is inside its own anchor. Use $ref to recurse.`);
    if (open.length - 2 + extent.depth > MAX_DEPTH) refuse(TOO_DEEP);
    expansion += extent.weight;
    if (expansion > limit) {
      refuse('The aliases expand past the limit: 16 MB plus ten times the size of the file.');
    }
    addToParent(extent);
  };

  for (const event of events) {
    if (event.type === POP) {
      const closed = open.pop()!;
      closed.isOpen = false;
      addToParent(closed);
    } else if (event.type === ALIAS) {
      expand(source.slice(event.anchorStart, event.anchorEnd), event.anchorStart - 1);
    } else {
      const length = event.type === SCALAR ? event.valueEnd - event.valueStart : 0;
      const extent = { weight: VALUE_WEIGHT + length, depth: 0, isOpen: event.type !== SCALAR };
      if (extent.isOpen) open.push(extent);
      else addToParent(extent);
      if (event.type !== DOCUMENT && event.anchorStart >= 0) {
        anchors.set(source.slice(event.anchorStart, event.anchorEnd), extent);
      }
    }
  }
}
