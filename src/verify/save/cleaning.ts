// Takes out of a value what belongs to this run and this server: secrets, marks and addresses.
import { isContainer, type Json, stringifyJson, valueText } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { escapeRegExp } from '../../base/regexp';
import { rootServers } from '../../builder/servers';
import type { Masker } from '../../request/mask/masker';
import { isRandom } from '../../request/mask/random';
import { JSON_TYPE } from '../../request/media-type';
import { ISSUES_SECRETS } from '../../vocabulary/records';
import type { Step } from '../plan/types';
import type { Observation } from '../runner/types';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];
const STAND_IN = 'https://api.example.com';

/** The document's own server, unless that is a test server too. */
function publishedServer({ scope, operation, server }: Step): URL {
  const own = new URL(server!);
  const urls = rootServers(scope.doc, operation).flatMap(({ url }) =>
    /^https?:\/\/[^{]*$/.test(url) && URL.canParse(url) ? new URL(url) : [],
  );
  return (
    urls.find(({ hostname }) => ![own.hostname, ...LOOPBACK].includes(hostname)) ??
    new URL(own.pathname, STAND_IN)
  );
}

function withoutAddress(text: string, step: Step): string {
  const own = new URL(step.server!);
  const names = LOOPBACK.includes(own.hostname) ? LOOPBACK : [own.hostname];
  if (!names.some((name) => text.includes(name))) return text;
  const published = publishedServer(step);
  const [base, publishedBase] = [own, published].map(({ pathname }) => pathname.replace(/\/$/, ''));
  const host = `(?:${names.map(escapeRegExp).join('|')})(?![\\w-]|\\.\\w)(?:(?::|%3A)\\d+)?`;
  // `localhost` and `api` are ordinary values too, so without a port they are not taken for the address.
  const isDistinct = own.hostname.includes('.');
  const alone = `(?<![\\w.-])(?=[\\w.-]+:\\d${isDistinct ? `|${escapeRegExp(own.hostname)}` : ''})`;
  return text
    .replace(
      new RegExp(`https?://${host}(${escapeRegExp(base!)}(?![\\w-]))?`, 'g'),
      (_, path) => published.origin + (path === undefined ? '' : publishedBase),
    )
    .replace(new RegExp(`(?:(?<=//|@|%2F)|${alone})${host}`, 'g'), published.host);
}

export interface Marks {
  readonly mark: string;
  readonly has: (value: Json) => boolean;
}

export class Cleaner {
  private readonly masker: Masker;
  private readonly marks: Marks;
  /** By each unique value in lower case, the published value that it stood for. */
  private readonly published = new Map<string, Json>();
  /** What the samples print anyway, such as a password that we invented. */
  private readonly printed = new Set<string>();

  constructor(observations: readonly Observation[], marks: Marks, masker: Masker) {
    this.masker = masker;
    this.marks = marks;
    for (const { step, origins, sent, repair } of observations) {
      for (const { value, isGiven } of step.fields)
        if (!isGiven) this.printed.add(valueText(value));
      for (const [key, origin] of origins) {
        if (origin.kind === 'unique' && sent.has(key))
          this.published.set(valueText(sent.get(key)!).toLowerCase(), origin.published);
      }
      for (const [key, value] of repair?.values ?? []) {
        const kind = origins.get(key)?.kind;
        if (kind !== 'record' && kind !== 'response' && !isContainer(value))
          this.printed.add(valueText(value));
      }
    }
  }

  clean(value: Json, step: Step): Json {
    const masked = parseJson(this.masker.hide.body(stringifyJson(value), JSON_TYPE));
    return this.cleanPart(value, masked, '', step);
  }

  /** `masked` is the same part as the masker has left it. */
  private cleanPart(value: Json, masked: Json | undefined, name: string, step: Step): Json {
    if (Array.isArray(value)) {
      return value.map((item, index) =>
        this.cleanPart(item, Array.isArray(masked) ? masked[index] : undefined, name, step),
      );
    }
    if (value instanceof Map) {
      const members = masked instanceof Map && masked.size === value.size ? [...masked] : [];
      return new Map(
        [...value].map(([key, member], index) => {
          const [maskedKey = this.masker.hide.text(key), maskedMember] = members[index] ?? [];
          return [this.cleanText(maskedKey, step), this.cleanPart(member, maskedMember, key, step)];
        }),
      );
    }
    const text = valueText(value);
    const published = this.published.get(text.toLowerCase());
    if (published !== undefined) return published;
    if (value === null || typeof value === 'boolean' || this.printed.has(text)) return value;
    if (masked === undefined || valueText(masked) !== text) {
      return typeof masked === 'string' ? this.cleanText(masked, step) : 'YOUR_SECRET';
    }
    if (typeof value !== 'string') return value;
    const mayBeIssued =
      ISSUES_SECRETS.test(step.operation.path) && !/(?:^|[_a-z])(?:id|Id|ID)$/.test(name);
    return mayBeIssued && /^[\w+/=.~-]{16,}$/.test(value) && isRandom(value)
      ? 'YOUR_SECRET'
      : this.cleanText(value, step);
  }

  private cleanText(original: string, step: Step): string {
    let text = withoutAddress(original, step);
    const lower = text.toLowerCase();
    for (const [unique, published] of this.published) {
      if (lower.includes(unique))
        text = text.replace(new RegExp(escapeRegExp(unique), 'gi'), () => valueText(published));
    }
    // What is left has been changed by the server, as in a slug.
    const { mark } = this.marks;
    return text.replace(new RegExp(`(?:[-_ +]|%20)${mark}|${mark}[.-]?`, 'gi'), '');
  }
}
