import * as t from '../types';

export const WORKFLOW_OPTIONS = {
  stream: {
    type: t.oneOf(true, false, 'auto'),
    default: 'auto',
    scope: 'operation',
    help: 'Prints the response as it arrives. With `auto` the document decides.',
    docs: 'responses.md',
  },
  checkStatus: {
    type: t.boolean,
    scope: 'operation',
    help: 'On a response that is no success, the snippet prints its status and body, and fails.',
    docs: 'responses.md',
  },
  parseJson: {
    type: t.boolean,
    scope: 'operation',
    help: 'The snippet parses a JSON response before it prints it.',
    docs: 'responses.md',
  },
} satisfies t.Options;
