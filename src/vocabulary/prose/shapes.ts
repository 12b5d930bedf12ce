// What a description says that a text must look like.
import { isNegated, MOST_READ } from './text';

const QUOTE = String.raw`[\x60"']`;
const BASE64 = /\bbase[ -]?64(?:url)?\b/i;
const MAY_BE_PLAIN =
  /\bor (?:\w+ ){0,2}base[ -]?64|\b(?:either|if|when|unless|can be|may be|optionally|returned|response)\b[^.]*base[ -]?64|base[ -]?64[^.]*\bor (?:an? |the )?(?:url|plain|raw|utf)/i;
const PREFIX = new RegExp(
  String.raw`\b(?:(?:starts?|starting|begins?|beginning|prefixed|prepended|preceded) (?:with|by)|(?:has|have|with) (?:the|a) prefix(?: of)?|prefix(?: is|:)) (?:the (?:prefix|string|word|text|keyword) |an? )?${QUOTE}([\w./:+#@-]{1,30} ?)${QUOTE}`,
  'i',
);
const TEMPLATE =
  /\b(?:format|form|pattern)\b[^.\n]{0,25}?[\x60"' ]((?:[a-z][\w.-]*\/(?:\{[\w-]+}|\*|\[[\w-]+]|<[\w-]+>)\/?)+(?:[a-z]\w*)?)(?![\w/{])/i;
const CHARACTER_RULE =
  /\b(?:only|contains?|consists? of|composed of|made up of|allowed characters|valid characters|must be)\b[^.]*\b(?:letters|alpha-?numerics?|digits|numbers|[a-z]+case|a-z)\b[^.]*/i;
const LONGEST =
  /\b(?:up to|at most|max(?:imum)?(?: length)?(?: of| is|:)?|no (?:more|longer) than|not exceed|limited to) (\d{1,3}) char/i;

export function saysBase64(text: string): boolean {
  const index = text.search(BASE64);
  return index >= 0 && !isNegated(text, index) && !MAY_BE_PLAIN.test(text);
}

export function saysPhoneNumber(text: string): boolean {
  return (
    /^(?:\w+ ){0,3}?(?:tele)?phone number\b(?!'s| (?:sid|id|type|resource))|\bE\.164\b/i.test(
      text,
    ) && !/^(?:the )?(?:sid|id|unique)\b/i.test(text)
  );
}

/** `cus_`, from "The id starts with `cus_`". */
export function prefixIn(text: string): string | undefined {
  const match = PREFIX.exec(text);
  if (!match || isNegated(text, match.index)) return undefined;
  const before = text.slice(Math.max(match.index - 60, 0), match.index);
  return /\b(?:if|when|that|those|can|may)\b[^.,;]*$/i.test(before) ? undefined : match[1];
}

/** `projects/{project}/topics/{topic}`: the layout of a resource's full name. */
export function templateIn(text: string): string | undefined {
  return text.includes('/') ? TEMPLATE.exec(text.slice(0, MOST_READ))?.[1] : undefined;
}

/** Respells a name to keep to the characters and the length that the text allows. */
export function withinStatedCharacters(name: string, text: string): string {
  const most = Number(LONGEST.exec(text)?.[1] ?? Infinity);
  const rule = CHARACTER_RULE.exec(text);
  let result = name;
  if (
    rule &&
    /\bonly\b|consist|composed|made up|allowed|valid char|must be|(?:can|must|may) contain/i.test(
      text,
    ) &&
    !/at least/i.test(rule[0])
  ) {
    // "letters and hyphens, but no spaces" allows only what comes before the "but".
    const [allowed = ''] = rule[0].split(/\b(?:but|no|not|cannot|without)\b/i);
    const isOnlyCase = !/letters|alpha|digits|numbers|a-z/i.test(allowed);
    const joints = [/hyphen|dash|[ `"'(]-[ `"'),]/i, /underscore|_/i, /space/i];
    const fitting = ['-', '_', ' '].filter(
      (_, index) => isOnlyCase || joints[index]!.test(allowed),
    );
    if (!isNegated(text, rule.index)) {
      result = result.replace(/[-_ ]/g, (joint) =>
        fitting.includes(joint) ? joint : (fitting[0] ?? ''),
      );
      const [isLower, isUpper] = [
        /lower[ -]?case/i.test(allowed),
        /upper[ -]?case|capital/i.test(allowed),
      ];
      if (isLower !== isUpper) result = isLower ? result.toLowerCase() : result.toUpperCase();
    }
  }
  return result.length > most ? result.slice(0, most).replace(/[-_ ]$/, '') : result;
}
