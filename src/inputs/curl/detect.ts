const CALL = /(?:^|[\s|(;&/\\>])curl(?:\.exe)?"?[ \t\xa0]+\S/i;
const DATA_START = /^(?:\[(?! )|\{\s*["}/]|---|%YAML|- |["']?[a-z_][\w.$-]*["']?:\s)/;
const DOCUMENT_KEY = /^["']?(?:openapi|swagger|paths|log)["']?:/m;

/** How much of a text the tests of a format look at. */
const HEAD_LENGTH = 0x10000;

/** Whether the text is a script or a guide that calls curl, and no document that only quotes one. */
export function isCurlText(text: string): boolean {
  const head = text
    .slice(0, HEAD_LENGTH)
    .replace(/^[ \t\ufeff]*#.*/gm, '')
    .trimStart();
  return !DATA_START.test(head) && CALL.test(head) && !DOCUMENT_KEY.test(head);
}
