import { c } from './c';
import { clojure } from './clojure';
import { cmd } from './cmd';
import { crystal } from './crystal';
import { csharp } from './csharp';
import { dart } from './dart';
import { go } from './go';
import { http } from './http';
import { java } from './java';
import { javascript } from './javascript';
import { kotlin } from './kotlin';
import { node } from './node';
import { objc } from './objc';
import { ocaml } from './ocaml';
import { php } from './php';
import { powershell } from './powershell';
import { python } from './python';
import { r } from './r';
import { ruby } from './ruby';
import { rust } from './rust';
import { shell } from './shell';
import { swift } from './swift';
import { typescript } from './typescript';
import type { Language } from './types';

export const BUILT_IN_LANGUAGES: readonly Language[] = [
  shell,
  node,
  javascript,
  python,
  go,
  java,
  kotlin,
  csharp,
  php,
  ruby,
  rust,
  c,
  powershell,
  r,
  clojure,
  crystal,
  ocaml,
  swift,
  objc,
  dart,
  http,
  typescript,
  cmd,
];
