// Clients that are alike stand together here, which makes a gzipped bundle smaller.
import { http } from './http';
import { shell } from './shell';
import { cmd } from './cmd';
import { powershell } from './powershell';
import { c } from './c';
import { php } from './php';
import { r } from './r';
import { ruby } from './ruby';
import { crystal } from './crystal';
import { python } from './python';
import { javascript } from './javascript';
import { typescript } from './typescript';
import { node } from './node';
import { dart } from './dart';
import { java } from './java';
import { kotlin } from './kotlin';
import { csharp } from './csharp';
import { go } from './go';
import { rust } from './rust';
import { swift } from './swift';
import { objc } from './objc';
import { ocaml } from './ocaml';
import { clojure } from './clojure';
import type { Language } from './types';

/** Functions, because the build for Node loads each language at its first use. */
export const BUILT_IN_LANGUAGES: Readonly<Record<string, () => Language>> = {
  shell: () => shell,
  node: () => node,
  javascript: () => javascript,
  python: () => python,
  go: () => go,
  java: () => java,
  kotlin: () => kotlin,
  csharp: () => csharp,
  php: () => php,
  ruby: () => ruby,
  rust: () => rust,
  c: () => c,
  powershell: () => powershell,
  r: () => r,
  clojure: () => clojure,
  crystal: () => crystal,
  ocaml: () => ocaml,
  swift: () => swift,
  objc: () => objc,
  dart: () => dart,
  http: () => http,
  typescript: () => typescript,
  cmd: () => cmd,
};
