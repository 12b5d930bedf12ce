// Tells the masker what each text of a HAR is. Tools add fields of their own, so it goes by names.
import { percentDecode } from '../../base/bytes';
import { MAX_JSON_DEPTH } from '../../base/json';
import { asFields, asList, asText, type Fields, isFields, looseText } from '../../base/read';
import type { Place, Scrubber } from '../../request/mask/types';

/** The format's own words, dates and links, which a short secret may equal by chance. */
const STRUCTURE = /^(?:method|httpVersion|version|startedDateTime|expires|pageref|id|_?encoding)$/;
const PAIR_LISTS = /(?:headers|trailers|cookies)$|^(?:queryString|params)$/i;
const BINARY_FRAME = 2;
const LEFT_OUT = 'Masking leaves out a binary body, since it cannot be searched for secrets.';

/** What a request or a response says of its parts. */
interface Message {
  readonly isRequest: boolean;
  readonly mediaType: string;
  readonly contentEncoding: string;
}

const NO_MESSAGE: Message = { isRequest: false, mediaType: '', contentEncoding: '' };

function mapMembers(fields: Fields, change: (value: unknown, key: string) => unknown): Fields {
  // A spread keeps a member called `__proto__` a plain one.
  const copy: Record<string, unknown> = { ...fields };
  for (const key of Object.keys(copy)) copy[key] = change(copy[key], key);
  return copy;
}

/** Keeps a value that is no string as it is, unless it held a secret. */
function scrubLoose(value: unknown, scrub: (text: string) => string): unknown {
  const text = looseText(value);
  const masked = scrub(text);
  return masked === text ? value : masked;
}

/** Nearly every header is a plain name and value, which needs no recursive search. */
function isPlainPair(item: Fields): item is { name: string; value: unknown } {
  return typeof item.name === 'string' && 'value' in item && Object.keys(item).length === 2;
}

class HarWalk {
  private readonly scrubber: Scrubber;

  constructor(scrubber: Scrubber) {
    this.scrubber = scrubber;
  }

  any(value: unknown, key: string, depth: number, message = NO_MESSAGE): unknown {
    if (depth > MAX_JSON_DEPTH) return null;
    if (typeof value === 'number' || !value) return value;
    if (PAIR_LISTS.test(key)) return this.pairs(value, key, depth, message);
    if (typeof value === 'string') {
      if (key === 'username') return this.scrubber.credential(key, value);
      if (key === 'url') return this.scrubber.url(value);
      return STRUCTURE.test(key) ? value : this.scrubber.field(key, value, 'body');
    }
    if (Array.isArray(value)) return value.map((item) => this.any(item, key, depth + 1));
    if (!isFields(value)) return value;
    if (key === 'postData' || key === 'content') return this.body(value, 'text', depth, message);
    if (/messages$/i.test(key)) return this.body(value, 'data', depth, NO_MESSAGE);
    const own = value.headers || value.url ? messageOf(value) : NO_MESSAGE;
    return mapMembers(value, (member, name) => this.any(member, name, depth + 1, own));
  }

  private pairs(list: unknown, key: string, depth: number, message: Message): unknown {
    const { scrubber } = this;
    const place = placeOf(key, message);
    const items: unknown[] = Array.isArray(list) ? list : [list];
    const names = items.map((item) => (isFields(item) ? looseText(item.name) : ''));
    const scrubValue = (name: string, value: unknown): unknown =>
      scrubLoose(value, (text) => {
        if (place === 'cookie') return scrubber.cookie(name, text);
        return scrubber.field(percentDecode(name) ?? name, text, place, names);
      });
    const scrubItem = (item: unknown): unknown => {
      if (Array.isArray(item))
        return item.map((each, at) => (at ? scrubValue(looseText(item[0]), each) : each));
      if (!isFields(item)) {
        return scrubLoose(item, (text) =>
          place === 'cookie' ? scrubber.header('cookie', text) : scrubber.text(text),
        );
      }
      if (isPlainPair(item) && place !== 'cookie') {
        return { name: scrubber.text(item.name), value: scrubValue(item.name, item.value) };
      }
      if (!('name' in item || 'value' in item))
        return mapMembers(item, (value, name) => scrubValue(name, value));
      // Some tools list a cookie without a `=` as a name.
      if (place === 'cookie' && !item.value)
        return { ...item, name: scrubLoose(item.name, scrubber.text) };
      return mapMembers(item, (value, member) =>
        member === 'value'
          ? scrubValue(looseText(item.name), value)
          : this.any(value, member, depth + 1),
      );
    };
    return Array.isArray(list) ? list.map(scrubItem) : scrubItem(list);
  }

  /** A request's or a response's body, or a message of a socket or an event stream. */
  private body(body: Fields, textKey: string, depth: number, message: Message): Fields {
    const { scrubber } = this;
    const mediaType = asText(body.mimeType) || message.mediaType;
    const { [textKey]: written, params, encoding, _encoding, ...rest } = body;
    const scrubMember = (value: unknown, key: string): unknown =>
      this.any(value, key, depth + 1, { ...message, mediaType });
    const leftOut = (): Fields => ({
      ...mapMembers(rest, scrubMember),
      [textKey]: '',
      _isLeftOut: true,
    });
    if (scrubber.omitsBodies && (written || params)) return leftOut();
    const text = looseText(written);
    const isBase64 = (encoding ?? _encoding) === 'base64' || body.opcode === BINARY_FRAME;
    const masked = scrubber.stored({
      text,
      isBase64,
      mediaType,
      contentEncoding: message.contentEncoding,
    });
    if (!masked) return { ...leftOut(), comment: LEFT_OUT };
    const decoded = masked.isBase64 === isBase64 ? body : { ...rest, [textKey]: written };
    return mapMembers(decoded, (value, key) => {
      if (key !== textKey) return scrubMember(value, key);
      return masked.text === text ? value : masked.text;
    });
  }
}

function placeOf(key: string, { isRequest, mediaType }: Message): Place | 'cookie' {
  if (/cookies$/i.test(key)) return 'cookie';
  if (/(?:headers|trailers)$/i.test(key)) return isRequest ? 'requestHeader' : 'header';
  if (key === 'queryString') return 'query';
  return /^multipart/i.test(mediaType) ? 'body' : 'form';
}

function messageOf({ url, headers }: Fields): Message {
  const message = { ...NO_MESSAGE, isRequest: url !== undefined };
  for (const { name, value } of asList(headers).map(asFields)) {
    const key = looseText(name).toLowerCase();
    if (key === 'content-type') message.mediaType ||= looseText(value);
    else if (key === 'content-encoding') message.contentEncoding = looseText(value);
  }
  return message;
}

/** A copy of a log, or of any part of one, whose texts have passed through the scrubber. */
export function scrubHar<T>(part: T, scrubber: Scrubber): T {
  return new HarWalk(scrubber).any(part, '', 0) as T;
}
