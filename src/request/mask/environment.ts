// With `credentials: 'env'`, a masked request reads from a variable what each placeholder stands for.
import { mapRequest } from '../map-request';
import { isFormType, isJsonType, isXmlType } from '../media-type';
import type { HttpRequest } from '../model';
import { concatText, type Encoding, type Text, textMatches, textParts } from '../text';
import type { Vault } from './vault';

type Convert = (text: Text, encoding?: Encoding) => Text;

/** A parameter called `pwd` must not send the reader's working folder. */
export const SET_BY_THE_SYSTEM =
  /^(?:(?:OLD)?PWD|PATH|HOME|USER(?:NAME)?|SHELL|LANG|TERM|UID|HOST(?:NAME)?|MAIL)$/;

/**
 * Different tokens in different requests all become `$TOKEN`, so one variable runs them all. Two in
 * one request get a variable each.
 */
function converter(vault: Vault): Convert {
  const owners = new Map<string, string>();
  const variableOf = (placeholder: string): string => {
    const own = placeholder.slice('YOUR_'.length);
    const shared = vault.variableOf(placeholder) ?? own;
    const choices = [shared, own, `API_${own}`].filter((name) => !SET_BY_THE_SYSTEM.test(name));
    return (
      choices.find((variable) => {
        if (!owners.has(variable)) owners.set(variable, placeholder);
        return owners.get(variable) === placeholder;
      }) ?? placeholder
    );
  };
  return (text, encoding) => {
    const split = (plain: string): Text[] =>
      plain
        .split(/(YOUR_[A-Z][A-Z\d]*(?:_[A-Z\d]+)*)/)
        .map((piece, at) =>
          at % 2 === 0 ? piece : [{ env: variableOf(piece), ...(encoding && { encoding }) }],
        );
    return concatText(
      ...textParts(text).flatMap((part) => (typeof part === 'string' ? split(part) : [[part]])),
    );
  };
}

function encodingIn(mediaType: string, text: Text): Encoding | undefined {
  if (isJsonType(mediaType)) return 'json';
  if (isFormType(mediaType)) return 'query';
  // In a CDATA section, text stands as it is.
  return isXmlType(mediaType) && !textMatches(text, /<!\[CDATA\[[^\]]*YOUR_/) ? 'xml' : undefined;
}

export function readingEnvironment(request: HttpRequest, vault: Vault): HttpRequest {
  const convert = converter(vault);
  return mapRequest(request, {
    text: convert,
    body: (text, type) => convert(text, encodingIn(type, text)),
    member(value, variable) {
      if (typeof value !== 'string') return { value };
      const text = convert(variable ?? value, 'json');
      return typeof text === 'string' ? { value: text } : { text };
    },
  });
}
