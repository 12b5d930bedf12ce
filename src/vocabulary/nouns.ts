// What the noun of a record says about its values. All are in snake case and the singular.

export const PERSON_NOUN =
  /^(?:user|person|people|customer|contact|author|owner|member|employee|recipient|sender|buyer|patient|student|guest|passenger|cardholder|holder|committer|tagger|assignee|individual|signer|subscriber|attendee|payer|payee|beneficiary|driver|applicant|candidate|signup|shipping|billing|from|to)$/;
/** Besides persons, these are made with an email address. */
export const ACCOUNT_NOUN = /^(?:account|invit\w+)$/;
export const COMPANY_NOUN =
  /^(?:company|business|merchant|organi[sz]ation|vendor|supplier|bank|employer|brand|store|shop)$/;
export const PET_NOUN = /^(?:pet|dog|cat|animal)$/;
export const FILE_NOUN = /^(?:file|attachment|upload)$/;
export const ADDRESS_NOUN = /^(?:address|billing|shipping|location)$/;
export const HOOK_NOUN = /hook|callback|endpoint|link/;
export const MONEY_NOUN =
  /pay|charge|refund|transfer|transaction|invoice|deposit|withdraw|order|capture|price/;
/** Their names are used in code, where a hyphen is seldom allowed. */
export const CODE_NOUN =
  /^(?:variable|secret|table|column|field|attribute|property|parameter|schema|database|metric|function)$/;
/** The address of one of these is a hash, and no street. */
export const LEDGER_NOUN =
  /wallet|contract|token|crypto|blockchain|chain|eth(?:ereum)?\b|btc|bitcoin|deposit|withdrawal|validator/i;

/** These words of a name or a path do not say what a value belongs to. */
export const EMPTY_NOUN =
  /^(?:new|old|display|unique|full|short|min|max|x|default|data|attribute|property|properties|info|input|request|value|meta|metadata|config|option|param|yaml|api|create|update|generate|add|set|get|edit|search|batch|bulk|list)$/;
/** Where nothing else is named, these are what an API keeps. */
export const LAST_RESORT_NOUN = /^(?:attribute|property|config|batch|list)$/;

/** A path that creates something, though it is no collection. */
export const CREATING_PATH = /\b(?:new|create|add)\/?$|\/(?:create|add)[A-Z_-]\w*$|[#=]Create\w+$/i;
