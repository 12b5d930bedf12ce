import { BINARY_TYPE, essence, JSON_TYPE, MULTIPART_TYPE } from '../request/media-type';

const TEXT_TYPE =
  /^(?:text|message|multipart)\/|json|xml(?!formats)|ya?ml|urlencoded|graphql|script|sql|jwt|jose|toml|csv|pem|sparql|turtle|n-(?:triples|quads)|sdp|x-sh$/;
const BINARY_TYPE_NAME =
  /^(?:image|audio|video|font|model|binary)\/|octet|binary|pdf|zip|[/-]tar\b|compressed|proto|cbor|msgpack|avro|parquet|wasm|dicom|msword|ms-(?:excel|powerpoint)|document\.|archive|download|pkcs|x-bittorrent/;

/** Whether its content is bytes that nobody would write into a program or read in a terminal. */
export function isBinaryType(mediaType: string): boolean {
  const type = essence(mediaType);
  return BINARY_TYPE_NAME.test(type) && !TEXT_TYPE.test(type);
}

const FAMILY_DEFAULTS = new Map([
  ['text', 'text/plain'],
  ['image', 'image/png'],
  ['audio', 'audio/mpeg'],
  ['video', 'video/mp4'],
  ['font', 'font/woff2'],
  ['multipart', MULTIPART_TYPE],
]);

/** A request names one type, so a list gives its first and a range a likely member. */
export function concreteType(written: string, isFile: () => boolean): string {
  const type = written.replace(/^([^;,]*),.*/s, '$1').trim();
  const [family = '', subtype] = essence(type).split('/');
  if (subtype && !subtype.includes('*')) return type;
  const suffix = /\+(json|xml)$/.exec(subtype ?? '')?.[1];
  if (suffix) return `application/${suffix}`;
  return FAMILY_DEFAULTS.get(family) ?? (isFile() ? BINARY_TYPE : JSON_TYPE);
}

const EXTENSIONS = new Map([
  ['octet-stream', 'bin'],
  ['plain', 'txt'],
  ['markdown', 'md'],
  ['jpeg', 'jpg'],
  ['mpeg', 'mp3'],
  ['quicktime', 'mov'],
  ['gzip', 'gz'],
  ['zip-compressed', 'zip'],
  ['msword', 'doc'],
  ['vnd.ms-excel', 'xls'],
  ['vnd.openxmlformats-officedocument.spreadsheetml.sheet', 'xlsx'],
  ['vnd.openxmlformats-officedocument.wordprocessingml.document', 'docx'],
]);

export function extensionFor(mediaType: string): string {
  const subtype = essence(mediaType).replace(/^[^/]*\/(?:x-)?/, '');
  const word = /^[a-z\d]{2,6}(?=\+|$)|(?<=\+)[a-z]+$/.exec(subtype)?.[0];
  return EXTENSIONS.get(subtype) ?? word ?? 'bin';
}

export const TABLE_TYPE = /[/+-](csv|tab-separated-values)\b/i;

export function isUriList(mediaType: string): boolean {
  return essence(mediaType) === 'text/uri-list';
}
