// What a description says that a value is.

export const SAYS_ID = /^(?:the |an? )?(?:unique )?(?:id|identifier) (?:of|for) /i;
export const SAYS_REFERENCE =
  /^(?:the |an? |list of |array of )*(?:\w+ )?(?:ids?|identifiers?|usernames?|logins?|sids?|arns?)\b|\b(?:an|the) existing\b/i;
export const SAYS_USERNAME = /^(?:the )?(?:username|login|handle) (?:of|for)\b/i;
/** Text in a language that we cannot write. */
export const SAYS_SYNTAX =
  /\b(?:json|xml|yaml|expression|syntax|regex|regular expression|serialized|encrypted|pem|certificate|signature|jq|cel|sql)\b/i;
export const SAYS_SSH_KEY =
  /^(?!.*\b(?:private|name|id|fingerprint)\b).*ssh[ _](?:public[ _])?key/i;
export const SAYS_API_KEY = /^(?:(?:the|an?|your|valid) )*api[ -]?key\b(?! id|'s| name)/i;
export const SAYS_ARN = /^(?:the )?(?:amazon resource name|arn)\b(?! or)/i;
export const SAYS_MOMENT = /ISO.?8601(?! duration)|RFC.?3339|yyyy-?mm/i;
export const SAYS_RATE_LIMIT =
  /^(?!.*(?:return|page)).*\bmax(?:imum)? number of (?:\w+ )?(?:requests|calls)\b/i;
export const SAYS_UNIX_TIME = /unix (?:time|epoch)|since (?:the )?(?:unix )?epoch/i;
/** Only for such a field can a path in its description be a value. */
export const SAYS_PATH =
  /path|ur[li]|route|endpoint|dir|folder|file|prefix|pointer|location|href|link|resource|scope/i;
