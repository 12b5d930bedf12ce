// Values that a description names.
import { isNegated } from './text';

const QUOTED = String.raw`(?:\x60"?([^\x60"\n]{1,80})"?\x60|"([^"\n]{1,80})"|\u201c([^\u201d\n]{1,80})\u201d|(?<!\w)'([^'\n]{1,80})'(?!\w))`;
const WORD = String.raw`[\w+#][\w.+/:@-]*`;
const BARE_LIST = String.raw`(${WORD})(?=(?:(?:, ?| ?\| ?)${WORD})+,? (?:or|and) ${WORD}\s*(?:[.)(]|$)|(?:(?:, ?| ?\| ?)${WORD})+\s*(?:[.)(\n]|$)| or ${WORD}\s*(?:[.)(]|$))`;
const LISTS = String.raw`one of(?: the following| these)?(?: \w+)??|(?:valid|possible|allowed|supported|accepted|acceptable|available|permitted|allowable) \w+(?: (?:are|is|include))?|(?:values|options|choices)(?: (?:are|include))`;
const SHOWS = String.raw`e\.?g\.?|for example|for instance|examples?(?: values?)?:|ex[.:]`;
const GAP = String.raw`[:,]?\s*(?:[-*(\[]\s*)?`;

/** In the order of how surely each gives a value that works. The value is the first group. */
const RULES: Readonly<Record<string, string>> = {
  only: String.raw`\b(?:only|always|must be(?: set to)?|should be(?: set to)?) ${QUOTED}`,
  listed: String.raw`\b(?:${LISTS}|either|can be(?: set to)?|may be)${GAP}${QUOTED}`,
  shown: String.raw`\b(?:${SHOWS}|such as|like|(?:can )?use the(?= \x60\S+\x60 (?:or|model))) ?${GAP}${QUOTED}`,
  usual: String.raw`\bdefaults?(?: value)?(?: to| is|:) ${QUOTED}`,
  supported: String.raw`${QUOTED}(?=(?:,? (?:and |or )?[\x60"'][^\x60"'\s]+[\x60"'])* (?:is|are) (?:currently )?(?:supported|allowed|accepted))`,
  bullets: String.raw`:\s*[-*] ${QUOTED}(?=[^]*[-*] [\x60"'])`,
  alternatives: String.raw`(?::|\() ?${QUOTED}(?=(?:,| or| \|) (?:or )?[\x60"'])`,
  bareList: String.raw`\b(?:${LISTS})${GAP}${BARE_LIST}`,
  bareAfterColon: String.raw`^[^:.]{3,60}: (${WORD})(?=(?:, ${WORD})+,? or ${WORD}\.?$)`,
  bareShown: String.raw`\b(?:${SHOWS})[:,]? (?=[\w.+/:@#-]*\w[\d._/:@-]+\w|[+#\d]|\w{1,3}[,)]|(?<=: )\w+\.?$)(${WORD})(?=[,)\n]| or |\.? *$|\. )`,
};

const SPEAKS_OF_VALUES = /[`"'\u201c:]|e\.?g|example|instance|one of|values|options|choices/i;
/** A template, a range, or a word for no value. */
const NOT_A_VALUE =
  /[<>{}[\]*$|]|\.\.|^\s|\s$|^(?:null|nil|undefined|true|false|string|integer|yyyy.*|.*unspecified)$/i;
const FILLER = /^(?:the|an?|your|any|this|that|to|of|etc)$/i;

let compiled: RegExp[] | undefined;

/** The values that the text offers for its own field, best first. `names` are no values. */
export function* valuesInProse(text: string, names: readonly string[] = []): Generator<string> {
  if (!SPEAKS_OF_VALUES.test(text)) return;
  compiled ??= Object.values(RULES).map((source) => new RegExp(source, 'i'));
  for (const rule of compiled) {
    const match = rule.exec(text);
    const written = match?.slice(1).find(Boolean);
    // A sentence's end may stand inside the quotes, but a quoted `example.com.` keeps its last dot.
    const isFullName =
      /^[\w-]+(?:\.[\w-]+)+\.$/.test(written ?? '') && !match![0].endsWith(written!);
    const value = isFullName ? written : written?.replace(/(?<=\w)[.,]$/, '');
    if (value === undefined || NOT_A_VALUE.test(value) || FILLER.test(value)) continue;
    if (names.includes(value) || isNegated(text, match!.index)) continue;
    // "If `mode` is set, …" and "when the type is one of …" speak of another field.
    const before = text.slice(Math.max(match!.index - 60, 0), match!.index);
    if (!/\b(?:if|when|unless)\b[^.,;\n]*$/i.test(before)) yield value;
  }
}
