// The words by which servers say what is wrong with a request.

/** The members of an error that hold its text. */
export const MESSAGE_FIELD =
  /^(?:.*(?:message|msg|detail|description|reason|error|violation|problem)s?|title|cause|issues|invalid.?params)$/i;

/** The members of an error that say which field it is about. */
export const PLACE_FIELD =
  /^(?:loc|location|field|param|parameter|path|pointer|property|name|source|(?:property|instance|data)_?path)$/i;

/** What may stand beside the errors in a body that reports nothing else. */
export const ERROR_BODY_FIELD =
  /error|message|^(?:msg|ok|success|status|code|detail|reason|meta|extensions|jsonrpc|id|warnings?|time(?:stamp)?|(?:request|trace)_?id)$/i;

/** The refused data, as Pydantic repeats it in an error that is printed as text. */
export const REPEATED_INPUT = /\binput(?:_value=|['"]: ).*/g;

export const SAYS_MISSING =
  /required|missing|mandatory|(?:not|n't|cannot|never) (?:be )?(?:present|provided|given|set|specified|supplied|blank|empty|null)|must (?:be (?:set|provided|present|given|specified|supplied|defined)|specify|provide)|needs? to (?:specify|be (?:set|provided))|\b(?:is|are|with) (?:blank|empty|null)|^no \w+ (?:provided|given)|received undefined|not found in param/i;

export const SAYS_UNEXPECTED =
  /extra (?:inputs?|fields?)|additional propert|un(?:known|recogni[sz]ed|expected|permitted) (?:field|key|propert|param|attribute|argument)|should not exist|read.?only|is not allowed$/i;

/** Each type of JSON Schema, with what servers call it. */
export const TYPE_WORDS: readonly [string, RegExp][] = [
  ['integer', /^u?int(?:eger|\d*)$|^long$/],
  ['number', /^(?:number|numeric|float\d*|decimal|double)$/],
  ['boolean', /^bool(?:ean)?$/],
  ['string', /^str(?:ing)?$/],
  ['array', /^(?:array|list|sequence)$/],
  ['object', /^(?:object|dict(?:ionary)?|map)$/],
];

export const FORMAT_WORDS: readonly [string, RegExp][] = [
  ['email', /\be-?mail\b/i],
  ['uuid', /\b[ug]uid\b/i],
  ['uri', /\bur[il]\b/i],
  ['duration', /\bduration\b/i],
  ['date-time', /date.?time|rfc ?3339|iso.?8601|timestamp/i],
  ['date', /\bdate\b/i],
  ['ipv4', /\bip(?:v4)?\b/i],
  ['hostname', /\bhostname\b/i],
];

/** What comes before a list of the allowed values. */
export const ALLOWED_VALUES_START =
  /one of(?: the following)?(?: values)?|(?:allowed|valid|supported|possible|accepted|permitted|available) (?:\w+ )?(?:values|options|choices|\w+s)(?: are| is|:)|(?:allowed|supported|permitted):|choose from|(?:must|should) be(?: either)?|expected/gi;

/** Each captures the name of a field that the request lacks. */
export const MISSING_NAME = [
  /(?:required|missing|mandatory)(?: required)?(?: (?:field|property|key|param\w*|attribute|argument|header))?:? ["'`]?([\w.-]+)["'`]?\.?$/i,
  /^(?:the |key |field |property |parameter )*["'`[]?([\w.-]+)["'`\]]?:? (?:field |parameter |header )?(?:is |are )?(?:a )?(?:required|missing|must|cannot|can't|not|should)/i,
];

/** The request may be fine, and a record in the wrong state. */
export const ASKS_FOR_STATE = /\bnot\b|n't|disabled|inactive|enable|must|only|requir/i;
