// What the names in a real response say about a record. They are in snake case.
import { ID_FIELDS } from './resources';

/** A number of this name identifies a record. */
export const KEY_NAME = /(?:^|_)(?:ids?|no|nr|num|number|code|ref|reference|key|serial|sku|pin)$/;

const QUANTITIES =
  'amount|price|total|cost|count|quantity|length|limit|max|min|timeout|ttl|age|seconds|ms|bytes|duration|expir\\w+';

/** A number of this name does not. */
export const MEASURE_NAME = /* @__PURE__ */ new RegExp(
  `(?:^|_)(?:${QUANTITIES}|size|year|port|at|time|timestamp)(?:_|$)`,
);

/** No record is found by such a value, as one may be by a year, a time or a port. */
export const QUANTITY_NAME = /* @__PURE__ */ new RegExp(`(?:^|_)(?:${QUANTITIES})(?:_|$)`);

/** The description of a create that may overwrite an existing record. */
export const SAYS_UPSERT =
  /upsert|creates? or (?:update|replace)|\bor creates?\b|(?:update|replace|overwrit)\w*[^.]* (?:if|when)[^.]* exist/i;

/** A path about the caller's own account. */
export const UNDER_OWN_ACCOUNT = /\/(?:user|me|self|my|account|profile)(?:\/|$)/;

/** By the name of a key in a request, its other names in a response. */
export const KEY_SYNONYMS = new Map([
  ['index', ['number', 'iid', ...ID_FIELDS]],
  ['number', ['index', 'iid', ...ID_FIELDS]],
  ['sha', ['hash', 'id']],
  ['if_match', ['etag']],
  ['rev', ['revision']],
]);

/** JSON:API and Kubernetes keep a record's own fields one level down. */
export const INNER_FIELDS = /^(?:attributes|metadata)$/;

/** What the response of a create may call the id. */
export const NEW_ID = /^(?:insert(?:ed)?|new|created)_id$/;

/** Such a member holds one of a few words that the server gives every new record. */
export const STATE_FIELD =
  /(?:^|_)(?:status|state|type|kind|object|mode|level|visibility|currency|format|stage|phase|priority)$/;

/** Such a member refers to another record. */
export const OTHER_RECORD_FIELD = /_(?:u?u?ids?|by)$|^(?:owner|author|creator|user|parent)$/;

/** An operation with such a path may give a secret under any name. */
export const ISSUES_SECRETS = /token|secret|credential|password|session|login|auth|key/i;

/** In the name of a member, these point to the next page, or else to an earlier one. */
export const POINTS_ON = /next|cursor|token|after|marker|continu|more/i;

export const POINTS_BACK = /prev|before|first|start|last|self|current|sync/i;

/** In the name of a flag, these say whether `true` switches something on or off. */
export const ENABLING_WORD = /^(?:enabled?|has|allow(?:ed)?|active|use)$/;

export const DISABLING_WORD = /^(?:disabled?|archived|locked|suspended|paused)$/;

/** The fields that sort records into a few kinds. */
export const CLASSIFIER_NAME =
  /(?:^|_)(?:type|kind|status|state|mode|format|role|level|protocol|provider|method|algorithm|visibility|permissions?|scopes?|events?|priority|unit|currency|country|region|language|lang|locale|time_?zone|encoding|colou?r)(?:_code)?$/;

/** It changes during a record's life, so a record with a name does not go by it. */
export const CONDITION_NAME = /(?:^|_)(?:status|state|priority|severity|visibility)$/;

/** Currencies, countries, languages and locales, where one serves as well as another. */
export const COMMON_CODES = [
  'USD EUR GBP CAD AUD CHF',
  'usd eur gbp cad aud chf',
  'US GB DE FR CA AU',
  'en de fr es it nl',
  'en-US en-GB de-DE fr-FR es-ES',
].map((codes) => codes.split(' '));

/** Its value is never copied from one record into the request for another. */
export const SECRET_NAME = /secret|password|token|private|credential/;
