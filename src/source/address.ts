/** A URL without its login and its query, either of which may hold a token. A path stays whole. */
export function shownAddress(address: string): string {
  return /^https?:/i.test(address)
    ? address.replace(/(?<=^[^/]*\/\/)[^/]*@|[?#].*/gs, '')
    : address;
}
