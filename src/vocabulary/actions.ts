// The verbs by which paths, ids and summaries say what an operation does.
import { wordSet } from './words';

/** The verbs of procedures, as in `/pets.create` and `/PetService/GetPet`. */
export const PROCEDURE_VERBS = {
  create: wordSet('create add new insert'),
  list: wordSet('list all'),
  read: wordSet('get info show describe retrieve fetch read detail details'),
  update: wordSet('update edit modify patch'),
  delete: wordSet('delete remove destroy'),
} as const;

/** A POST whose path ends in one of these only asks. */
export const SEARCH_VERBS = wordSet('filter search query list find paginate lookup count');

export const READ_VERBS = wordSet(`
  ${[...SEARCH_VERBS].join(' ')} get show describe retrieve fetch read return view check download
  is has can preview`);

export const CREATE_VERBS = wordSet('create add new insert register upload upsert make');

export const UPDATE_VERBS = wordSet('set update change modify');

export const DELETE_VERBS = wordSet(`
  delete del remove destroy purge erase clear truncate flush wipe drop prune reset uninstall
  logout signout logoff shutdown kill terminate`);

/** After one of these, other calls on the record may fail. */
export const DISABLE_VERBS = wordSet(`
  lock block ban archive disable deactivate suspend pause close cancel revoke expire void merge
  transfer move rename invalidate disconnect stop trash`);

export const CHANGE_VERBS = wordSet(`
  create add insert register signup upload update edit modify change set unset save toggle enable
  activate approve reject accept decline confirm publish unpublish subscribe unsubscribe follow
  unfollow unlock unblock unban unarchive unlink unregister deregister assign unassign attach detach
  start restart reboot reload resume restore rollback revert retry run execute trigger send resend
  submit sync refresh renew rotate regenerate rebuild reindex import install deploy apply mark
  increment decrement refund pay invite join leave kick mute unmute`);

/** These are also nouns or adjectives: `GET /block/{hash}` may well be a read. */
export const ALSO_NOUNS = wordSet(`
  lock block ban archive close void merge transfer move stop trash drop pause register upload update
  edit change set toggle follow start run trigger sync refresh import install deploy mark refund pay
  invite join leave resume restore rollback retry increment kick mute`);

/** After a verb, these may name a record of the action: `reset-history`, `delete-status`. */
export const REPORT_NOUNS = wordSet(`
  history status state info log report preview policy progress result reason request job count
  estimate impact form`);

/** The query parameters that say what a call does: `?action=delete`. */
export const VERB_PARAMETER = /^(?:action|act|op|operation|cmd|command|method|do|mode|task)$/;

export const LOGIN = /(?:^|_)(?:log_?[io]n|sign_?in|authenticate)(?:_|$)/;
export const LOGOUT = /(?:^|_)(?:logs?_?(?:out|off)|signs?_?out)(?:_|$)/;
export const SIGN_UP = /(?:^|_)sign_?up(?:_|$)|^regist(?:er|ration)s?$/;
/** A POST to one of these is a login when it takes a password or a secret. */
export const SESSION_NOUN =
  /(?:^|_)(?:session|token|auth|authentication|authorization|jwt)s?(?:_|$)/;
export const LOGIN_FIELD = /^(?:pass(?:word|wd)?|pwd|grant_type|(?:client_|api_)?secret|api_?key)$/;
export const USER_NOUN = /^(?:user|account|member|customer)s?$/;

/** A flag that disables its record when it is true, and one that does when it is false. */
export const LOCKED_STATE = /^(?:is_)?(?:archived|locked|disabled|suspended|paused|closed)$/;
export const USABLE_STATE = /^(?:is_)?(?:active|enabled)$/;
