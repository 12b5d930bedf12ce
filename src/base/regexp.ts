/** A pattern that matches only this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[.*+?^$(){}|[\]\\]/g, '\\$&');
}
