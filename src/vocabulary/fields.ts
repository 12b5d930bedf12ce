// What the name of a parameter or a property says about it. All names are in snake case.
import { remembered } from '../base/remembered';
import { snakeCase } from './words';

/** Set by the server, or a place in a list that only the server can give out. */
export const SERVER_FIELD =
  /^_|^(?:id|uuid|self|links|href|etag|kind|api_version)$|^(?:(?:date|time)_)?(?:created?|updated?|modified|deleted|last_modified)(?:_(?:at|on|by|date|time))?$/;
export const CURSOR_FIELD =
  /^(?:expand|marker|cursor|continuation)$|^(?:next|page|pagination|continuation|sync)_.*token$/;

/** A reader who sends one of these without thought may do harm. */
export const RISKY_FIELD =
  /(?:^|_)(?:balance|credit|quota|lock|locked|force|forced|admin|superuser|staff|root|archived?|deleted?|purge|destroy|remove|clear|reset|unset|revoked?|suspend(?:ed)?|blocked|banned|disabled?|paused?|closed?|cancel(?:l?ed)?|restricted|private|public|visibility|permissions?|role|overwrite|cascade|permanent(?:ly)?|dry_run|validate_only|capture|fee|confirm|refund|notify|send|skip|bypass|ignore|insecure|anonymous|status|state)(?:_|$)/;
export const STATUS_FIELD = /(?:^|_)(?:status|state|role|permission|visibility)$/;

/** Names another record, which would have to exist. */
export const REFERENCE_FIELD =
  /.(?:_(?:id|uuid|guid|sid|gid|arn|ref|key|token|slug|number)|[a-z]{2}id)$|^(?:id|index|number|parent|owner|assignee|reviewer|member|user|author|milestone|customer|account|project|team|group|org|organization|label|branch|base|head|ref|target|source|template|coupon|plan|price|product|channel|folder)$/;

/** Beside the keys in its paths, these say which record it is. */
export const IDENTITY_FIELD = /^(?:id|name|slug)$/;
export const PERSONAL_IDENTITY_FIELD = /^(?:username|login|email)$/;
export const NEW_NAME_FIELD = /^new_?(?:user_?)?(?:name|slug|key)$/i;

/** What a call is often about. */
export const MAIN_FIELDS = {
  name: /^(?:(?:display|friendly|full|user)_?)?name$|^(?:title|subject)$/,
  content:
    /^(?:text|body|message|content|input|prompt|query|q|question|comment|value|(?:search|message|comment)_(?:text|term|body))$/,
  amount: /^(?:unit_)?amount$/,
  currency: /^currency(?:_code)?$/,
  email: /^e_?mail(?:_address)?$/,
  password: /^password$/,
  url: /^(?:(?:callback|webhook|target|endpoint|redirect)_)?ur[li]$/,
  sender: /^(?:from|sender)(?:_(?:email|number|address))?$/,
  description: /^(?:description|summary|note|reason)$/,
  detail:
    /^(?:(?:first|last|given|family)_?name|phone(?:_number)?|(?:address_)?line_?1|address_?1|street|city|(?:postal|zip)(?:_?code)?|postcode|country(?:_code)?|quantity|colou?r|tag|website|company|locale|language|time_?zone|lat|lng|latitude|longitude|(?:start|end|due)_(?:date|time|at|on))$/,
};

/** A text whose form everybody knows. */
export const PLAIN_FIELD =
  /(?:^|_)(?:nickname|bio|about|headline|caption|description|message|comment|note|reason|text|title|email|phone|ur[il]|date|category|domain|host(?:name)?|ip(?:_address)?|address|location|region|version|keyword|search|term)$/;
export const PAGE_SIZE_FIELD = /^(?:limit|page_size|per_page|max_results?)$/;
export const SEARCH_FIELD =
  /^(?:q|query|search|keywords?|terms?|text|(?:search|query)_(?:text|term|string|query))$/;
export const RECIPIENT_FIELD = /^(?:to|recipients?)$/;
/** A map whose keys are the reader's to choose. */
export const FREE_MAP_FIELD = /^(?:label|tag|annotation|meta_?data)$/;

export const FLAG_FIELD = /^(?:is|has)_|enabled$/;
export const USUALLY_OFF_FLAG =
  /(?:^|_)(?:dry_run|force|debug|deleted|disabled|hidden|archived|locked|validate_only|admin)$|^(?:disable|skip|force|delete|remove|purge)_/;

/** The upper end of a pair: `end_date`, `max_price`, `created_before`. */
export const UPPER_END =
  /(?:^|_)(?:ends?|ending|ended|to|until|till|before|max|maximum|lte?|upper|finish(?:ed)?|stop|due|latest|(?:check_?)?out|return|completed|closed)(?:_|date|time|$)/;
export const MOMENT_FIELD =
  /(?:^|_)(?:[a-z]*date|[a-z]*timestamp|(?:date|start|end)?time|at|ts|since|until|deadline|birthday|dob|created|updated|modified|expires|expiry|expiration|(?:[a-z]+ed|starts|ends|expires|due)_(?:on|before|after|from|to|gte?|lte?))(?:_(?:utc|gmt|local|ms|from|to|min|max|start|end|gte?|lte?|before|after))?$|^date_(?!format|type|range|field|style)/;
export const FALSE_MOMENT = /(?:up|vali|candi|man|consoli)date$/;
/** How long something takes, and not when it happens. */
export const DURATION_FIELD =
  /(?:^|_)duration$|(?:wait|waiting|response|processing|lead|idle|real|run|running|cpu|elapsed|total|execution|hold|travel|cache|prep|preparation|cook|cooking|reading)_time$/;

/** A long enum of these is in the order of the alphabet, and the usual code is better than the first. */
export const CODE_FIELD = /country|currenc|lang|locale|zone/;
export const USUAL_CODE = /^(?:usa?|usd|en(?:[-_]us)?|utc)$/i;
/** Their ids are names or codes that everybody knows. */
export const WELL_KNOWN_ID =
  /(?:name|email|key|arn|code|slug|locale|language|currency|country|zone|region|version|url|uri|id)s?$/;
/** The zero value of a protobuf enum, which means that nothing was chosen. */
export const UNSPECIFIED_MEMBER =
  /(?:^|_)(?:unspecified|UNSPECIFIED)$|_(?:UNKNOWN|UNSET)$|^UNKNOWN(?:_|$)|[a-z]Unspecified$/;
/** What tools write where the author gave no example. */
export const FILLER_TEXT = /^(?:string|lorem ipsum.*|tbd|x{3,}|)$/is;
export const FILLER_KEY = /\.additionalProp\d(?:\.|$)/;

const CONFIRMED = /pass|pwd|mail|pin$|secret|phone|account_number|iban/;
const CONFIRMING_START =
  /^(?:confirm(?:ed|ation)?|repeat(?:ed)?|re|re_?(?:type|enter)|verify|matching)_(.+)/;
const CONFIRMING_END =
  /(.+)_(?:confirm(?:ed|ation)?|repeat(?:ed)?|again|verify|verification|check)$|(.*password)_?2$/;

/** The names of the field that this one may repeat: `password`, for `password_confirmation`. */
export const confirmedNames = /* @__PURE__ */ remembered((written): readonly string[] => {
  const name = snakeCase(written);
  if (name === 'confirm' || name === 'confirmation') return ['new_password', 'password'];
  const stem = (CONFIRMING_START.exec(name) ?? CONFIRMING_END.exec(name))?.slice(1).find(Boolean);
  if (stem === undefined || !CONFIRMED.test(stem)) return [];
  return [`new_${stem}`, stem, `${stem}1`, `${stem}_1`];
});
