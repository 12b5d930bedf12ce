// The words by which names and descriptions speak of files.

export const IMAGE_WORD = /avatar|image|photo|picture|logo|icon|thumbnail|screenshot|banner/i;

export const FILE_FIELD = /^(?:\w+[_-])?(?:file|upload|attachment)s?(?:\[])?$/i;
export const SAYS_FILE = /\b(?:files?|upload\w*|binary)\b/i;
/** The text is about a file's id or address, not its content. */
export const SAYS_FILE_REFERENCE =
  /\b(?:ids?|names?|urls?|uri|path|type|key|base-?64|identifier)\b/i;
export const SAYS_DOWNLOAD = /\b(?:downloads?|exports?)\b/i;

const FORMAT_WORD =
  /(?<![a-z])(pdf|csv|tsv|zip|png|jpe?g|gif|svg|webp|mp[34]|wav|xlsx|docx|pptx|json|xml|yaml|txt)(?![a-z])/i;
const KINDS: readonly (readonly [RegExp, string])[] = [
  [IMAGE_WORD, 'png'],
  [/audio|recording/i, 'mp3'],
  [/video/i, 'mp4'],
  [/excel|spreadsheet/i, 'xlsx'],
  [/document|attachment|invoice|receipt|resume/i, 'pdf'],
  [/archive/i, 'zip'],
];

export function formatNamedIn(text: string): string | undefined {
  return FORMAT_WORD.exec(text)?.[1]!.toLowerCase().replace('jpeg', 'jpg');
}

/** The extension that a field suggests, by naming a format or a kind of file. `others` speak of the call. */
export function extensionNamedIn(
  name: string,
  description = '',
  ...others: string[]
): string | undefined {
  const kindIn = (text: string): string | undefined =>
    KINDS.find(([words]) => words.test(text))?.[1];
  return (
    formatNamedIn(`${name} ${description}`) ??
    [name, description, ...others].map((text) => formatNamedIn(text) ?? kindIn(text)).find(Boolean)
  );
}
