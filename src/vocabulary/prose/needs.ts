import { remembered } from '../../base/remembered';

// What a description says about whether a property must, or must not, be sent.

const NAME = String.raw`[\x60"']?([A-Za-z_][\w.-]*\w)[\x60"']?`;
const SPEAKS_OF_NEED = /required|mandatory|must (?:be )?(?:provide|specif|suppl|set|includ)/i;
const ALWAYS =
  /^\W*(?:required|mandatory)\s*(?:[.:)\]!]|- |$)|(?:^|[.(]\s*)(?:this (?:field|parameter|property|attribute|value) is |it is )?(?:required|mandatory)(?:[.)]|$)/i;
const UNLESS =
  /(?:^|[.(]\s*|this (?:\w+ )?is )required (?:unless|if (?:no|you (?:do not|don't) (?:specify|provide|pass|set)|not using|neither)\b|(?:if|when) (?=\S+ (?:is not|isn't|is absent|is omitted)))([^.]*)/i;
const THIS_OR = /(?:^|\. )either this(?: \w+)? or ([^.]*) (?:is required|must be)/i;
const EITHER = new RegExp(
  String.raw`\b(?:either|(?:at least |exactly )?one of) (?:the |an? )?${NAME}((?:,? (?:or |and )?(?:the |an? )?${NAME}){1,5}?)(?: (?:fields?|parameters?|propert\w+))? (?:is required|are required|must be (?:provided|specified|supplied|set|given|present))|\bmust (?:provide|specify|supply|include|set) (?:either|(?:at least |exactly )?one of) (?:the |an? )?${NAME}([^.]*)`,
  'i',
);
const KEYS = [
  /\brequired (?:keys |fields |properties |options )?(?:are|is):? ([^.\n]+)|\brequired (?:keys|fields|properties): ([^.\n]+)/i,
  /\bmust (?:contain|include|have) (?:the |an? )?(?:keys?|fields?):? ([^.\n]+)/i,
  /((?:[`"'][\w-]+[`"'],? (?:and )?)+)(?:keys? )?(?:is|are) required(?! (?:if|when|for|unless|only))/i,
];

const speaksOfNeed = /* @__PURE__ */ remembered((text) => SPEAKS_OF_NEED.test(text));

function wordsIn(text: string): string[] {
  return text.match(/[A-Za-z_][\w-]*/g) ?? [];
}

/**
 * Whether a property's own text asks for it: `[]` when it does so outright, else the siblings of
 * which any one will do in its place.
 */
export function neededUnless(text: string, siblings: readonly string[]): string[] | undefined {
  if (!speaksOfNeed(text)) return undefined;
  if (ALWAYS.test(text) && !/^\W*optional/i.test(text)) return [];
  const condition = (UNLESS.exec(text) ?? THIS_OR.exec(text))?.[1];
  if (condition === undefined) return undefined;
  const named = wordsIn(condition).map((word) => word.replaceAll('_', '').toLowerCase());
  const others = siblings.filter((name) => named.includes(name.replaceAll('_', '').toLowerCase()));
  return others.length > 0 ? others : undefined;
}

/** The properties of which the text asks for one: "Either `url` or `file` is required." */
export function alternativesIn(text: string, names: readonly string[]): string[] {
  const match = speaksOfNeed(text) ? EITHER.exec(text) : null;
  if (!match || /\b(?:if|when)\b[^.]*$/i.test(text.slice(0, match.index))) return [];
  const found = wordsIn(match.slice(1).join(' ')).filter((word) => names.includes(word));
  return new Set(found).size > 1 ? [...new Set(found)] : [];
}

/** The keys that a map must have: `required are "content_type" and "url"`. */
export function requiredKeysIn(text: string): string[] {
  if (!/required|must/i.test(text)) return [];
  const listed = KEYS.map((rule) => rule.exec(text)?.slice(1).find(Boolean)).find(Boolean);
  return [...(listed ?? '').matchAll(/[`"']([\w-]+)[`"']/g)].map((match) => match[1]!);
}

/** Deprecated or read-only, though no keyword says so. */
export function saysNotToSend(text: string): boolean {
  return /^\W*(?:deprecated|obsolete|output[ -]only|read[ -]?only\W*(?:[.:]|$))|\bthis \w+ (?:is|has been) deprecated|\bdeprecated(?:: true| in favou?r)/i.test(
    text,
  );
}
