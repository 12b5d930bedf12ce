// Puts the saved actions into an overlay's text. All that a person has written there stays.
import { stringifyJson, toJson } from '../../base/json';
import { asFields, asList, asText } from '../../base/read';
import type { Document } from '../../openapi/types';
import { fingerprint } from '../../schema/validate';
import type { Revision } from '../../source/splice/revision';
import { yamlText } from '../../source/yaml-writer';
import { type Action, actionData, ID_KEY, readAction } from './actions';

const HEAD = `# Written by specsnip verify --save, which renews the actions that have ${ID_KEY}.
# It keeps all others, and comments. Remove that key from an action to make it yours.
`;
/** An overlay must have an action. */
const NOTHING: Action = { id: 'nothing to save', target: '$', update: new Map() };

function identity(action: Action): string {
  return fingerprint(actionData(action));
}

export function writeActions(revision: Revision, actions: readonly Action[], doc: Document): void {
  if (revision.text === '') {
    const title = `Examples and links for ${asText(asFields(doc.info).title) ?? 'the API'}`;
    const data = {
      overlay: '1.0.0',
      info: { title, version: '1.0.0' },
      actions: (actions.length > 0 ? actions : [NOTHING]).map(actionData),
    };
    const isJson = /\.json$/i.test(revision.name);
    revision.setText(`${isJson ? stringifyJson(toJson(data), '  ') : HEAD + yamlText(data)}\n`);
    return;
  }
  const old = asList(asFields(revision.data).actions).map(readAction);
  const isEmpty = actions.length === 0 && !old.includes(undefined);
  const wanted = new Map(
    (isEmpty ? [NOTHING] : actions).map((action) => [identity(action), action]),
  );
  const keep = [...old.keys()].filter(
    (index) => !old[index] || wanted.delete(identity(old[index])),
  );
  if (keep.length === old.length && wanted.size === 0) return;
  revision.edit((editor) =>
    editor.setItems(editor.outline.find(['actions'])!, keep, [...wanted.values()].map(actionData)),
  );
}
