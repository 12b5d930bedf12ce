import { childPointer } from '../base/pointer';
import type { Outline } from './position';
import { jsYaml, type YamlEvents } from './yaml-events';

type OnRepeatedKey = (key: string, offset: number, pointer: string) => void;

/** The outline of the first document. What an alias or a merge key brings stands at its anchor. */
export function outlineYaml({ events, source }: YamlEvents, onRepeat?: OnRepeatedKey): Outline {
  const { EVENT_ID, getScalarValue } = jsYaml();
  const anchors = new Map<string, Outline>();
  const path: string[] = [];
  let next = 1;

  const isAtEnd = (): boolean => events[next]!.type === EVENT_ID.POP && ++next > 0;

  function readMember(key: string): Outline {
    path.push(key);
    const member = readNode();
    path.pop();
    return member;
  }

  function readItems(members: Map<string, Outline>): void {
    while (!isAtEnd()) members.set(String(members.size), readMember(String(members.size)));
  }

  function readPairs(members: Map<string, Outline>): void {
    const merged: Outline[] = [];
    while (!isAtEnd()) {
      const keyEvent = events[next]!;
      const key = keyEvent.type === EVENT_ID.SCALAR ? getScalarValue(source, keyEvent) : '';
      const { offset } = readNode();
      const isList = events[next]!.type === EVENT_ID.SEQUENCE;
      const value = readMember(key);
      if (key === '<<') {
        merged.push(...(isList ? value.members!.values() : [value]));
        continue;
      }
      if (members.has(key)) onRepeat?.(key, offset, [...path, key].reduce(childPointer, ''));
      members.set(key, { offset, members: value.members });
    }
    for (const [key, member] of merged.flatMap((each) => [...(each.members ?? [])])) {
      if (!members.has(key)) members.set(key, member);
    }
  }

  function readNode(): Outline {
    const event = events[next++];
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) {
      return { offset: 0 };
    }
    const anchor = source.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      return { offset: event.anchorStart - 1, members: anchors.get(anchor)?.members };
    }
    if (event.type === EVENT_ID.SCALAR) {
      const isQuoted = /["']/.test(source[event.valueStart - 1] ?? '');
      return { offset: Math.max(event.valueStart - Number(isQuoted), 0) };
    }
    const node = { offset: event.start, members: new Map<string, Outline>() };
    (event.type === EVENT_ID.MAPPING ? readPairs : readItems)(node.members);
    if (anchor) anchors.set(anchor, node);
    return node;
  }

  return readNode();
}
