import * as t from '../types';

export const INPUT_OPTIONS = {
  input: {
    type: t.either(t.path, t.listOf(t.path)),
    scope: 'command',
    flag: false,
    help: 'The files or URLs to read when the command names none.',
    docs: 'input.md',
  },
  encoding: {
    type: t.text,
    default: 'utf-8',
    scope: 'library',
    flag: { value: 'label' },
    help: 'The encoding of input files that have no BOM, as a WHATWG label such as `windows-1252`.',
    docs: 'input.md#encodings',
  },
  overlays: {
    type: t.listOf(t.either(t.path, t.object)),
    scope: 'library',
    flag: { name: 'overlay', value: 'file', read: (file) => [file] },
    help: 'Overlay files that change the document, in order, after it is read.',
    docs: 'input.md#overlays',
  },
  environment: {
    type: t.either(t.path, t.object),
    scope: 'library',
    help: 'Values for the `{{variables}}` of a collection or a `.http` file, by name or as a Postman environment. The command also takes its file.',
    docs: 'traffic.md#collections-and-http-files',
  },
  allowRemoteRefs: {
    type: t.boolean,
    scope: 'library',
    help: 'Lets a `$ref` fetch an http(s) address.',
    docs: 'input.md#safety',
  },
  allowOutsideRefs: {
    type: t.boolean,
    scope: 'library',
    help: "Lets a `$ref` read a file outside the document's folder.",
    docs: 'input.md#safety',
  },
} satisfies t.Options;
