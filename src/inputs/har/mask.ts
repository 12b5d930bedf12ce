// Tells the masker what each text of a HAR is. Tools add fields of their own, so it goes by names.
import { percentDecode } from '../../base/bytes';
import { MAX_JSON_DEPTH } from '../../base/json';
import { asText, type Fields, isFields, looseText } from '../../base/read';
import type { Scrubber } from '../../request/mask/types';

/** The format's own words, dates and links, which a short secret may equal by chance. */
const STRUCTURE = /^(?:method|httpVersion|version|startedDateTime|expires|pageref|id|_?encoding)$/;
const PAIR_LISTS = /(?:headers|trailers|cookies)$|^(?:queryString|params)$/i;
const BINARY_FRAME = 2;

function mapMembers(fields: Fields, change: (value: unknown, key: string) => unknown): Fields {
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, change(value, key)]),
  );
}

/** Keeps a value that is no string as it is, unless it held a secret. */
function scrubLoose(value: unknown, scrub: (text: string) => string): unknown {
  const text = looseText(value);
  const masked = scrub(text);
  return masked === text ? value : masked;
}

class HarWalk {
  private readonly scrubber: Scrubber;

  constructor(scrubber: Scrubber) {
    this.scrubber = scrubber;
  }

  any(value: unknown, key: string, depth: number, mediaType = ''): unknown {
    if (depth > MAX_JSON_DEPTH) return null;
    if (PAIR_LISTS.test(key) && value) return this.pairs(value, key, depth, mediaType);
    if (typeof value === 'string') {
      if (key === 'username') return this.scrubber.credential(key, value);
      if (key === 'url') return this.scrubber.url(value);
      return STRUCTURE.test(key) ? value : this.scrubber.field(key, value, 'body');
    }
    if (Array.isArray(value)) return value.map((item) => this.any(item, key, depth + 1));
    if (!isFields(value)) return value;
    if (key === 'postData' || key === 'content') return this.body(value, 'text', depth, mediaType);
    if (/messages$/i.test(key)) return this.body(value, 'data', depth, '');
    const type = contentType(value);
    return mapMembers(value, (member, name) => this.any(member, name, depth + 1, type));
  }

  private pairs(list: unknown, key: string, depth: number, mediaType: string): unknown {
    const { scrubber } = this;
    const items: unknown[] = Array.isArray(list) ? list : [list];
    const names = items.map((item) => (isFields(item) ? looseText(item.name) : ''));
    const scrubValue = (name: string, value: unknown): unknown =>
      scrubLoose(value, (text) => {
        if (/cookies$/i.test(key)) return scrubber.cookie(name, text);
        if (/(?:headers|trailers)$/i.test(key)) return scrubber.header(name, text);
        const place = /^multipart/i.test(mediaType) ? 'body' : 'url';
        return scrubber.field(percentDecode(name) ?? name, text, place, names);
      });
    const scrubItem = (item: unknown): unknown => {
      if (Array.isArray(item))
        return item.map((each, at) => (at ? scrubValue(looseText(item[0]), each) : each));
      if (!isFields(item)) {
        return scrubLoose(item, (text) =>
          /cookies$/i.test(key) ? scrubber.header('cookie', text) : scrubber.text(text),
        );
      }
      if (!('name' in item || 'value' in item))
        return mapMembers(item, (value, name) => scrubValue(name, value));
      // Some tools list a cookie without a `=` as a name.
      if (/cookies$/i.test(key) && !item.value)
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
  private body(body: Fields, textKey: string, depth: number, headerType: string): Fields {
    const { scrubber } = this;
    const mediaType = asText(body.mimeType) || headerType;
    const { [textKey]: text, params, encoding, _encoding, ...rest } = body;
    const scrubMember = (value: unknown, key: string): unknown =>
      this.any(value, key, depth + 1, mediaType);
    if (scrubber.omitsBodies && (text || params)) {
      return { ...mapMembers(rest, scrubMember), [textKey]: '', _isLeftOut: true };
    }
    const isBase64 = (encoding ?? _encoding) === 'base64' || body.opcode === BINARY_FRAME;
    const scrub = isBase64 ? scrubber.base64 : scrubber.body;
    return mapMembers(body, (value, key) =>
      key === textKey
        ? scrubLoose(value, (each) => scrub(each, mediaType))
        : scrubMember(value, key),
    );
  }
}

function contentType({ headers }: Fields): string {
  const isIt = (header: unknown): boolean =>
    isFields(header) && /^content-type$/i.test(looseText(header.name));
  return Array.isArray(headers) ? looseText((headers.find(isIt) as Fields | undefined)?.value) : '';
}

/** A copy of a log, or of any part of one, whose texts have passed through the scrubber. */
export function scrubHar<T>(part: T, scrubber: Scrubber): T {
  return new HarWalk(scrubber).any(part, '', 0) as T;
}
