import * as t from '../types';
import { WAIT_FIELDS } from './workflows';

const status = t.integer(100, 599);

const operation = t.record({
  skip: { type: t.boolean, help: 'Never sends this operation.' },
  expect: {
    type: t.either(status, t.listOf(status)),
    help: 'The status that passes, in place of a 2xx.',
  },
  from: {
    type: t.mapOf(t.text),
    help: 'Takes a value from another response: `body.flow_id: createFlow/id`.',
  },
  ...WAIT_FIELDS,
});

/** The command refuses a flag of this topic's scope `flag` outside `specsnip verify`. */
export const VERIFY_OPTIONS = {
  changes: {
    type: t.oneOf('none', 'own', 'all'),
    default: 'none',
    scope: 'flag',
    help: 'What the run may change on the server.',
    docs: 'verify.md#what-it-may-change',
  },
  baseline: {
    type: t.path,
    scope: 'flag',
    help: 'The known failures, which do not fail the run.',
    docs: 'verify.md#in-ci',
  },
  updateBaseline: {
    type: t.boolean,
    scope: 'flag',
    help: "Writes this run's failures to the baseline.",
  },
  save: {
    type: t.path,
    scope: 'flag',
    help: 'Saves the requests that work, links and real responses in this overlay.',
    docs: 'verify.md#saving-what-works',
  },
  har: { type: t.path, scope: 'flag', help: 'Saves the traffic, with its secrets masked.' },
  verify: {
    type: t.record({
      login: {
        type: t.text,
        help: 'An operation, and the path to the token in its response: `signIn/access_token`.',
        docs: 'verify.md#logging-in',
      },
      concurrency: {
        type: t.integer(1),
        default: 6,
        flag: {},
        help: 'How many reads may be under way at once.',
      },
      env: {
        type: t.texts,
        help: 'More environment variables that samples get, such as one that an SDK reads itself.',
      },
      timeout: {
        type: t.number({ above: 0 }),
        default: 20,
        flag: { value: 'seconds' },
        help: 'Seconds that one request may take.',
      },
      maxAnswerSize: {
        type: t.integer(1),
        default: 10 * 1024 * 1024,
        help: 'A response is read up to this many bytes.',
      },
      operations: {
        type: t.mapOf(operation),
        help: 'Settings for single operations, by id or as `GET /pets/{id}`.',
      },
    }),
    scope: 'library',
    flag: false,
    help: 'Settings of `verify`. It never takes its server from the config file.',
    docs: 'verify.md',
  },
} satisfies t.Options;
