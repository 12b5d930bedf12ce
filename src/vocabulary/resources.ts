// The words by which APIs name the keys of their records, and wrap records. All are in snake case.

/** The keys that a server gives out, the likeliest first. */
export const ID_FIELDS = ['id', 'uuid', 'uid', 'sid', 'guid', 'gid', 'pk', 'identifier'];

/** What a record is called by. */
export const TITLE_FIELDS = ['name', 'slug', 'username', 'login', 'key', 'handle', 'title'];

/** The fields by which servers tell records apart, the likeliest key first. */
export const NAME_FIELDS = [...TITLE_FIELDS, 'code', 'alias', 'sku', 'email', 'path'];

/** Besides the id words, these end the name of a key: `work_pool_name`, `issue_number`. */
export const KEY_ENDINGS = ['name', 'slug', 'key', 'number', 'index', 'code', 'handle'];

/** These end in `id` or `name`, and are no keys. */
export const FALSE_KEY =
  /(?:val|pa|gr|vo|andro|hybr|liqu|[ug]u)id$|^(?:host|nick|sur|first|last|full)name$/;

/** Holds the record itself, or the list of them. */
export const ENVELOPE =
  /^(?:data|results?|items?|records?|values?|entries|payload|response|resources?|objects?|elements|content|embedded|attributes|properties|metadata)$/;

/** An envelope that stands beside the record's id, as in JSON:API. */
export const INNER_ENVELOPE = /^(?:attributes|properties)$/;

/** What a change must repeat, so that the server knows that it was made on the newest state. */
export const VERSION_FIELD =
  /^(?:sha|etag|if_match|rev|revision|(?:lock_|resource_|row_)?version|checksum|sync_token)$/;

/** The token in the response of a login, the likeliest first. */
export const TOKEN_FIELDS = [
  ...['access_token', 'token', 'auth_token', 'jwt', 'access', 'bearer_token', 'api_token'],
  ...['session_token', 'client_token', 'id_token', 'api_key', 'key', 'session_id'],
];

/** As a property, these hold the thing itself, though an API may have a resource of that name. */
export const CONTENT_WORD =
  /^(?:content|message|comment|note|text|body|title|description|email|phone|address|url|link|token|secret|password|status|state|type|tag|label|value|data|query|search|filter|version|language|currency|country|color|image|file|reason|action|event|limit|page|format|scope|permission|prompt|input|source|target|path|amount|date|time|mode|ref|context|config|setting|summary|subject|answer|question|quantity|order|sort)$/;

/** In a path, these say on whose behalf a record is created, not what it is. */
export const OWNER_WORD = /^(?:user|me|my|self|admin|account)$/;

/** An id that is called so is a user's, unless the API has a resource of that name. */
export const PERSON_ROLE =
  /^(?:owner|author|assignee|creator|reporter|reviewer|manager|(?:created|assigned)_(?:by|to))$/;

/** In a create, a name that starts so refers to an older record of the same kind. */
export const EARLIER_RECORD = /^(?:parent|old|source|from|base|target|template|origin)/;

/** A name that starts so refers to a second record of a kind, such as a transfer's other account. */
export const SECOND_RECORD =
  /^(?:to|target|dest(?:ination)?|new|other|second|parent|child|replacement|duplicate)_/;

/** The state of the server itself. A call that sends one changes it, and creates nothing. */
export const SETTING_NOUN =
  /(?:^|_)(?:setting|preference|option|logger|log_?level|config|configuration)$/;

/** Nouns with two spellings. */
export const SHORT_NOUNS = new Map([
  ['organization', 'org'],
  ['organisation', 'org'],
  ['repository', 'repo'],
  ['application', 'app'],
  ['environment', 'env'],
  ['configuration', 'config'],
  ['database', 'db'],
  ['people', 'person'],
  ['indice', 'index'],
]);

/** In a parameter's description, these say which key it takes. */
export const MENTIONS_ID = /\b(?:ids?|[ug]uid|sid|identifier)\b/i;

export const MENTIONS_NAME = /\b(name|username|login|slug|handle)s?\b/i;

/** "The id of the work pool": captures the key, and two words of the noun. */
export const KEY_OF =
  /\b(id|uuid|name|username|login|slug|key|index|number|sha|path)s? (?:of|for) (?:the |an? |this )?(?:existing |target )?([a-z]+)(?: ([a-z]+))?/;

/** What follows the noun in the name of a schema: `PetResponse`. */
export const SCHEMA_SUFFIX = /(?:Response|Read|Out|Public|Dto|DTO|Details?|List|Model)+$/;

/** In snake case: `get_or_create_run`. */
export const OR_CREATE = /_or_create(?:s|_|$)/;

/** After a collection in a path, these name no other: `/pets/new`. */
export const CREATE_SEGMENT = /^(?:new|create|add|upload)$/;
