// What an optional property is to a call, as far as its name and its schema tell.
import { remembered } from '../../base/remembered';
import { asText, isTrue } from '../../base/read';
import { singular, snakeCase } from '../../vocabulary/words';
import { saysNotToSend } from '../prose/needs';
import { plainProse } from '../prose/text';
import { isFile } from '../../schema/file';
import { declaredNames } from '../../schema/members';
import type { View } from '../../schema/view';

export type Meaning =
  /** What a call is often about, each worth having once. */
  | 'file'
  | 'name'
  | 'content'
  | 'amount'
  | 'currency'
  | 'email'
  | 'password'
  | 'url'
  | 'sender'
  | 'description'
  /** A fact whose form everybody knows: a city, a colour. */
  | 'detail'
  /** One of a few stated values, a page size, or a harmless switch. */
  | 'setting'
  /** The same, but it changes what the thing may do: a status, a role. */
  | 'standing'
  /** A number, or a text whose format or name tells its form. */
  | 'plain'
  | 'group'
  /** Names something else, which would have to exist. */
  | 'reference'
  /** Its form or its effect is not known. */
  | 'unknown'
  /** Deprecated, the server's to set, or with consequences. */
  | 'unwanted';

const UNWANTED =
  /^_|^(?:id|uuid|self|links|href|etag|kind|expand|marker|cursor|continuation|api_version)$|^(?:(?:date|time)_)?(?:created?|updated?|modified|deleted|last_modified)(?:_(?:at|on|by|date|time))?$|^(?:next|page|pagination|continuation|sync)_.*token$/;
const CONSEQUENCE =
  /(?:^|_)(?:balance|credit|quota|lock|locked|force|forced|admin|superuser|staff|root|archived?|deleted?|purge|destroy|remove|clear|reset|unset|revoked?|suspend(?:ed)?|blocked|banned|disabled?|paused?|closed?|cancel(?:l?ed)?|prohibit|restricted|private|public|visibility|permissions?|role|overwrite|cascade|permanent(?:ly)?|dry_run|validate_only|capture|forgive|fee|confirm|refund|notify|send|skip|bypass|ignore|insecure|anonymous|status|state)(?:_|$)/;
const REFERENCE =
  /.(?:_(?:id|uuid|guid|sid|gid|arn|ref|key|token|slug|number)|[a-z]{2}id)$|^(?:id|index|number|parent|owner|assignee|reviewer|member|user|author|milestone|customer|account|project|team|group|org|organization|label|branch|base|head|ref|target|source|template|coupon|plan|price|product|channel|folder)$/;
const SAYS_REFERENCE =
  /^(?:the |an? |list of |array of )*(?:\w+ )?(?:ids?|identifiers?|usernames?|logins?|sids?|arns?)\b|\b(?:an|the) existing\b/i;
const SAYS_SYNTAX =
  /\b(?:json|xml|yaml|expression|syntax|regex|regular expression|serialized|encrypted|pem|certificate|signature|jq|cel|sql)\b/i;

const BY_NAME: readonly (readonly [Meaning, RegExp])[] = [
  ['name', /^(?:(?:display|friendly|full|user)_?)?name$|^(?:title|subject)$/],
  [
    'content',
    /^(?:text|body|message|content|input|prompt|query|q|question|comment|value|(?:search|message|comment)_(?:text|term|body)|content_base64)$/,
  ],
  ['amount', /^(?:unit_)?amount$/],
  ['currency', /^currency(?:_code)?$/],
  ['email', /^e_?mail(?:_address)?$/],
  ['password', /^password$/],
  ['url', /^(?:(?:callback|webhook|target|endpoint|redirect)_)?ur[li]$/],
  ['sender', /^(?:from|sender)(?:_(?:email|number|address))?$/],
  ['description', /^(?:description|summary|note|reason)$/],
  [
    'detail',
    /^(?:(?:first|last|given|family)_?name|phone(?:_number)?|(?:address_)?line_?1|address_?1|street|city|(?:postal|zip)(?:_?code)?|postcode|country(?:_code)?|quantity|colou?r|tag|website|company|locale|language|time_?zone|lat|lng|latitude|longitude|(?:start|end|due)_(?:date|time|at|on))$/,
  ],
];
const NO_MEANING = [] as const;
const STANDING = /(?:^|_)(?:status|state|role|permission|visibility)$/;
const PLAIN_FORMAT = /^(?:date|date-time|time|email|ur[il]|hostname|ipv[46]|phone(?:-number)?)$/;
const PLAIN_TEXT =
  /(?:^|_)(?:nickname|bio|about|headline|caption|description|message|comment|note|reason|text|title|email|phone|ur[il]|date|category|domain|host(?:name)?|ip(?:_address)?|address|location|region|version|keyword|search|term)$/;
const PAGE_SIZE = /^(?:limit|page_size|per_page|max_results?)$/;

const namedMeanings = /* @__PURE__ */ remembered(
  (words) => BY_NAME.find(([, names]) => names.test(words)) ?? NO_MEANING,
);

export function isUnfit({ keywords }: View): boolean {
  return isTrue(keywords.deprecated) || saysNotToSend(plainProse(keywords.description));
}

/** `own` is the noun of the thing that the object describes: its `pet_name` is just its name. */
export function meaningOf(name: string, view: View, own: string): Meaning {
  const whole = snakeCase(name);
  const words = singular(own && whole.startsWith(`${own}_`) ? whole.slice(own.length + 1) : whole);
  const { type, keywords } = view;
  if (UNWANTED.test(whole) || name[0] === '_' || words === 'id') return 'unwanted';
  if (isFile(view)) return 'file';
  const description = asText(keywords.description) ?? '';
  const known = namedMeanings(words)[0];
  if (type === 'boolean' || keywords.enum !== undefined) {
    if (known === 'currency') return known;
    if (type !== 'boolean' && STANDING.test(words)) return 'standing';
    return CONSEQUENCE.test(words) ? 'unwanted' : 'setting';
  }
  if (known !== 'name' && SAYS_REFERENCE.test(description)) return 'reference';
  if (words === 'data' && type === 'string') return 'content';
  if (known === 'content' && type === 'object' && keywords.properties) return known;
  if (type === 'object') {
    // Nobody can guess the keys of a map, unless they are the reader's to choose.
    const isKnown =
      declaredNames(view).length > 0 || /^(?:label|tag|annotation|meta_?data)$/.test(words);
    return CONSEQUENCE.test(words) ? 'unwanted' : isKnown ? 'group' : 'unknown';
  }
  // A list of names picks things that exist.
  if (known === 'name' && type === 'array') return 'reference';
  if (known)
    return known === 'content' && SAYS_SYNTAX.test(description.slice(0, 80)) ? 'unknown' : known;
  if (CONSEQUENCE.test(words)) return 'unwanted';
  if (REFERENCE.test(words) || keywords.format === 'uuid') return 'reference';
  if (PAGE_SIZE.test(words)) return 'setting';
  if (type === 'array') return 'group';
  const isPlain =
    type === 'integer' ||
    type === 'number' ||
    PLAIN_FORMAT.test(asText(keywords.format) ?? '') ||
    PLAIN_TEXT.test(words);
  return isPlain && !SAYS_SYNTAX.test(description) ? 'plain' : 'unknown';
}
