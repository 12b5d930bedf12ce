// What examples and answers show of a thing.
import { childPointer } from '../../base/pointer';
import { asFields, type Located } from '../../base/read';
import { exact } from '../../base/spellings';
import { plainExample, preferredExample } from '../../openapi/examples';
import { mediaSource, type ValueSource } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { type Layer, layersAt, layersOf, shownBySchema, shownByWhole } from './shown';

const SUCCESS = /^2(?:\d\d|xx)$/i;

export function successOf({ operation, resolver }: Scope): Located | undefined {
  const responses = asFields(operation.definition.responses);
  const status = Object.keys(responses).find((each) => SUCCESS.test(each)) ?? 'default';
  const isError = status === 'default' && Object.keys(responses).length > 1;
  return isError
    ? undefined
    : resolver.follow(responses[status], `${operation.pointer}/responses/${status}`);
}

export function exampleLayers(scope: Scope, source: ValueSource, noun: string): Layer[] {
  const wish = { example: scope.options.example, mediaType: 'application/json' };
  const given = preferredExample(scope, source, wish) ?? plainExample(scope, source, wish);
  if (!given) return [];
  const { data, serialized, holder } = given;
  // Only a whole example has a place that is sure.
  const key = holder.node.example === undefined ? 'examples' : 'example';
  const shown = shownByWhole(data ?? serialized, `${holder.pointer}/${key}`);
  return layersAt(shown, noun, shown.pointer);
}

/** What an operation's documented success shows of a thing: in its example, then in its schema. */
export function answerReaders(scope: Scope, noun: string): (() => Layer[])[] {
  const response = successOf(scope);
  if (!response) return [];
  const { node, pointer } = response;
  const content = asFields(node.content);
  const types = Object.keys(content);
  const type = types.find((each) => each.includes('json')) ?? types[0];
  const media =
    type === undefined
      ? response
      : scope.resolver.follow(content[type], childPointer(`${pointer}/content`, type));
  if (!media) return [];
  const source = mediaSource(media);
  const [written] = type === undefined ? Object.values(exact(asFields(node.examples))) : [];
  const from = `${pointer}/examples`;
  return [
    () =>
      written === undefined
        ? exampleLayers(scope, source, noun)
        : layersAt(shownByWhole(written, from), noun, from),
    () => layersOf(shownBySchema(source, scope.sampling), noun),
  ];
}
