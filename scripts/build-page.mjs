// Writes dist/page.html: the page with its style and script inside, and a policy against requests.
import { createHash } from 'node:crypto';
import { build } from 'esbuild';
import { bundledLicences } from './build/licences.mjs';
import { PACKAGE, writeDist } from './build/settings.mjs';

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-4 -4 24 24"><rect x="-4" y="-4" width="24" height="24" rx="6" fill="#4f46e5"/><path d="M5 4L1.5 8 5 12M11 4l3.5 4-3.5 4M9 3L7 13" fill="none" stroke="#fff" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"/></svg>`;

function policy(script) {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    // The preview of a recorded page inherits this policy, and brings its own styles.
    "style-src 'unsafe-inline'",
    'img-src data:',
    'worker-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** Either sequence would change where the HTML parser ends the script. */
function inlineScript(code) {
  return code.replace(/<(?=!--|\/script)/gi, '\\x3c');
}

function page({ script, style, licences }) {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script)}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="specsnip ${PACKAGE.version}">
<title>specsnip</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${style}</style>
</head>
<body>
<div id="app"></div>
<noscript>This page needs JavaScript. It makes no network request.</noscript>
<script type="application/json" id="specsnip-data"></script>
<script id="specsnip-script">${script}</script>
</body>
</html>
<!--
specsnip ${PACKAGE.version} (${PACKAGE.license}). This file also holds code from these packages:

${licences.replace(/--!?>/g, '-- >')}
-->
`;
}

export async function buildPage(browserOptions) {
  const result = await build({
    ...browserOptions,
    entryPoints: ['src/web/main.tsx', 'src/web/styles/index.css'],
    outdir: 'dist',
    write: false,
    legalComments: 'none',
    loader: { '.yaml': 'text' },
  });
  const output = (extension) =>
    result.outputFiles.find(({ path }) => path.endsWith(extension)).text;
  const script = inlineScript(output('.js'));
  writeDist(
    'page.html',
    page({ script, style: output('.css'), licences: bundledLicences([result]) }),
  );
}
