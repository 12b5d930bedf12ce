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
