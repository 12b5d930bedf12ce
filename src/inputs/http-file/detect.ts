const METHODS = 'GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|TRACE|CONNECT|QUERY|GRAPHQL|WEBSOCKET|GRPC';
// Any method will do before what can only be a URL.
const REQUEST_LINE = new RegExp(
  `^(?:(?:${METHODS})[ \\t]+\\S*[/.:{]|(?:[A-Z-]+[ \\t]+|(?:${METHODS.toLowerCase()})[ \\t]+)?(?:https?://|\\{\\{[\\w$]))`,
);

/** How much of a text the test looks at. */
const HEAD_LENGTH = 0x10000;

export function isRequestLine(line: string): boolean {
  return REQUEST_LINE.test(line.trimStart());
}

/** Whether the first thing after comments, variables and scripts is a request line. */
export function isHttpFileText(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH).trimStart();
  if (!/^(?:[#@<A-Za-z]|\/[/*]|\{\{)/.test(head)) return false;
  const lines = head.replace(/^(?:< *\{%[^]*?%\}|\/\*[^]*?\*\/|\{\{\s[^]*?^\}\})/gm, '');
  const first = /^[ \t]*(?!#|\/\/|@[^\s=]+ *:?=|< )\S.*/m.exec(lines)?.[0] ?? '';
  if (isRequestLine(first)) return true;
  // REST Client also takes curl commands, and one of them may come first.
  const hasRequest =
    /^###/m.test(head) && new RegExp(`^(?:${METHODS}) (?:http|\\{\\{)`, 'm').test(head);
  return /^\s*curl\s/.test(first) && hasRequest;
}
