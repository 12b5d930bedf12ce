import type { LanguageFn } from 'highlight.js';
import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import c from 'highlight.js/lib/languages/c';
import clojure from 'highlight.js/lib/languages/clojure';
import crystal from 'highlight.js/lib/languages/crystal';
import csharp from 'highlight.js/lib/languages/csharp';
import dart from 'highlight.js/lib/languages/dart';
import dos from 'highlight.js/lib/languages/dos';
import go from 'highlight.js/lib/languages/go';
import http from 'highlight.js/lib/languages/http';
import java from 'highlight.js/lib/languages/java';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import kotlin from 'highlight.js/lib/languages/kotlin';
import objectivec from 'highlight.js/lib/languages/objectivec';
import ocaml from 'highlight.js/lib/languages/ocaml';
import php from 'highlight.js/lib/languages/php';
import powershell from 'highlight.js/lib/languages/powershell';
import python from 'highlight.js/lib/languages/python';
import r from 'highlight.js/lib/languages/r';
import ruby from 'highlight.js/lib/languages/ruby';
import rust from 'highlight.js/lib/languages/rust';
import swift from 'highlight.js/lib/languages/swift';
import xml from 'highlight.js/lib/languages/xml';

/** By the id of our language, and for bodies by their format. */
const GRAMMARS: Record<string, LanguageFn> = {
  c,
  clojure,
  cmd,
  crystal,
  csharp,
  dart,
  go,
  http,
  java,
  javascript,
  json,
  kotlin,
  node: javascript,
  objc: objectivec,
  ocaml,
  php,
  powershell,
  python,
  r,
  ruby,
  rust,
  shell,
  swift,
  // Our TypeScript has hardly any types, so it needs no grammar of its own.
  typescript: javascript,
  xml,
};

// Past this length, colours cost more time than they are worth.
const LONGEST_COLOURED = 100_000;

/** The grammars for scripts know the shell's own words, but not a command and its options. */
const COMMAND = { scope: 'title', match: /^(?:curl|https?|wget)(?= )/ };
const OPTION = { scope: 'attr', match: /(?<=\s)--?[a-zA-Z][\w-]*/ };

function shell(api: typeof hljs): ReturnType<LanguageFn> {
  const grammar = bash(api);
  return { ...grammar, keywords: {}, contains: [COMMAND, OPTION, ...grammar.contains] };
}

function cmd(api: typeof hljs): ReturnType<LanguageFn> {
  const grammar = dos(api);
  const quoted = { scope: 'string', match: /"(?:[^"\\\n]|\\.)*"/ };
  return { ...grammar, contains: [COMMAND, OPTION, quoted, ...grammar.contains] };
}

/** HTML in which all of the code is escaped, or `undefined` for code that is shown plain. */
export function highlight(code: string, language: string): string | undefined {
  const grammar = GRAMMARS[language];
  if (!grammar || code.length > LONGEST_COLOURED) return undefined;
  for (const [name, each] of Object.entries({ json, [language]: grammar })) {
    // Raw HTTP hands its body on to the JSON grammar.
    if (!hljs.listLanguages().includes(name)) hljs.registerLanguage(name, each);
  }
  return hljs.highlight(code, { language, ignoreIllegals: true }).value;
}
