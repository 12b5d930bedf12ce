const CREDENTIAL_NAME =
  /auth(?!or\b|ority)|token|secret|passw|credential|signature|session|[cx]srf|jwt|(?:^|[-_]|api|access|app)key$|^sig$/i;
const PAGING_NAME = /page|next|cursor|continuation|idempotency|websocket/i;

/** Whether a header or query parameter of this name usually holds a secret. */
export function isCredentialName(name: string): boolean {
  return CREDENTIAL_NAME.test(name) && !PAGING_NAME.test(name);
}
