import * as t from '../types';

export const WAIT_FIELDS = {
  until: {
    type: t.object,
    help: 'Repeats the request until its response has these values.',
    docs: 'workflows.md#waiting',
  },
  failOn: { type: t.anything, help: 'Values that end the wait as a failure.' },
  interval: { type: t.number({ min: 0 }), default: 1, help: 'Seconds between two requests.' },
  maxWait: { type: t.number({ min: 0 }), default: 60, help: 'Seconds after which the wait fails.' },
} satisfies t.Fields;

const step = t.record(
  {
    operation: { type: t.text, help: "The step's operation, by id or as `POST /sessions`." },
    id: { type: t.text, help: 'Names the step, for when an operation appears twice.' },
    from: {
      type: t.mapOf(t.text),
      help: 'Takes a value from an earlier response: `body.owner: login/user/id`.',
    },
    ...WAIT_FIELDS,
  },
  { scopes: ['operation'], required: ['operation'] },
);

const paging = t.record({
  style: {
    type: t.oneOf('offset', 'page', 'cursor', 'url', 'link'),
    help: 'The kind of paging.',
  },
  parameter: {
    type: t.text,
    help: 'The parameter that selects a page, such as `cursor` or `body.cursor`.',
  },
  items: { type: t.text, help: 'The path to the list. Empty when the response is the list.' },
  next: { type: t.text, help: "The path to the next page's cursor or URL." },
  start: { type: t.integer(), help: 'The first offset or page number.' },
});

export const WORKFLOW_OPTIONS = {
  workflows: {
    type: t.mapOf(t.listOf(t.either(t.text, step))),
    scope: 'snippet',
    flag: false,
    page: false,
    help: 'Programs of several requests, by name. Each is a list of operations.',
    docs: 'workflows.md',
  },
  prerequisites: {
    type: t.boolean,
    scope: 'operation',
    help: 'A sample first creates the records that it needs.',
    docs: 'workflows.md#prerequisites',
  },
  paginate: {
    type: t.either(t.boolean, paging),
    scope: 'operation',
    help: "A list's sample reads all pages and prints each item.",
    docs: 'workflows.md#paging',
  },
  stream: {
    type: t.oneOf(true, false, 'auto'),
    default: 'auto',
    scope: 'operation',
    help: 'Prints the response as it arrives. With `auto` the document decides.',
    docs: 'requests.md#the-response',
  },
  checkStatus: {
    type: t.boolean,
    scope: 'operation',
    help: 'On an error response, the sample prints its status and body, and fails.',
    docs: 'requests.md#the-response',
  },
  parseJson: {
    type: t.boolean,
    scope: 'operation',
    help: 'The sample parses a JSON response before it prints it.',
    docs: 'requests.md#the-response',
  },
} satisfies t.Options;
