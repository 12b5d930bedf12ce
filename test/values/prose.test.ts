import { expect } from 'chai';
import {
  alternativesIn,
  neededUnless,
  requiredKeysIn,
  saysNotToSend,
} from '../../src/vocabulary/prose/needs';
import {
  prefixIn,
  saysBase64,
  saysPhoneNumber,
  templateIn,
  withinStatedCharacters,
} from '../../src/vocabulary/prose/shapes';
import { plainProse } from '../../src/vocabulary/prose/text';
import { valuesInProse } from '../../src/vocabulary/prose/values';

const NAMES = ['url', 'file', 'mode'];

/** Each rule: how it is read, what it gives where it does not apply, what it finds, and what it must not. */
const RULES = {
  'a value': [
    (text) => [...valuesInProse(text, NAMES)][0],
    undefined,
    {
      'Currently, only `glow-2.5` and `glow-3` are supported.': 'glow-2.5',
      'Must be "v2".': 'v2',
      'Can be one of: <code>red</code>, <code>blue</code>': 'red',
      'Valid values: asc, desc': 'asc',
      'One of daily or weekly.': 'daily',
      'Visibility level: public, limited, or private': 'public',
      "The kind, e.g. 'invoice'.": 'invoice',
      'The archive (e.g. master.zip)': 'master.zip',
      'Example: en-GB': 'en-GB',
      'Defaults to `utf8`.': 'utf8',
      'The state:\n- `open`: not done\n- `closed`: done': 'open',
      '`png` and `jpg` are supported.': 'png',
      'You can use the `edit-1` or `edit-2` model.': 'edit-1',
    },
    [
      'Cannot be one of `admin`, `root`.',
      'Do not use names such as `test`.',
      'Ignored if the type is one of `a`, `b`.',
      'Set either `url` or `file`.',
      'For example, `<name>@<host>`.',
      'Shown to customers on, for instance invoices, or receipts.',
      'The content (e.g., emoji or reaction type)',
      "The user's name, as in the company's books.",
      'One of the users, or a team.',
      'Defaults to `null`.',
      'Like `YYYY-MM-DD`.',
      'See [the `list` call](https://example.com/list).',
    ],
  ],
  Base64: [
    saysBase64,
    false,
    {
      'content must be base64 encoded': true,
      'The Base64-encoded image.': true,
      'new or updated content, it must be base64 encoded': true,
    },
    [
      'Must not be base64 encoded.',
      'Plain text or a base64 string.',
      'Either a URL or base64 data.',
      'If base64 is true, it is decoded.',
    ],
  ],
  'a prefix': [
    prefixIn,
    undefined,
    { 'The id starts with `cus_`.': 'cus_', 'Must begin with the prefix "arn:".': 'arn:' },
    ['Cannot start with `aws:`.', 'Finds names that start with "a".', 'It starts with a letter.'],
  ],
  'a phone number': [
    saysPhoneNumber,
    false,
    { 'The phone number to call.': true, 'In E.164 format.': true },
    ['The SID of the phone number, which is in E.164.', "The phone number's country."],
  ],
  'a template': [
    templateIn,
    undefined,
    {
      'Format: `projects/{project}/topics/{topic}`': 'projects/{project}/topics/{topic}',
      'Of the form "rooms/*".': 'rooms/*',
    },
    ['The format is application/json.', 'See /rooms/{room}.'],
  ],
  characters: [
    (text) => withinStatedCharacters('my-Pool', text),
    'my-Pool',
    {
      'May contain only lowercase letters, digits and underscores.': 'my_pool',
      'Must be alphanumeric.': 'myPool',
      'Only letters and spaces, but no hyphens.': 'my Pool',
      'Must be uppercase.': 'MY-POOL',
      'Up to 3 characters.': 'my',
    },
    [
      'Only letters, numbers and hyphens.',
      'Must contain at least two digits.',
      'Cannot contain only numbers.',
      'The pool that contains the numbers.',
    ],
  ],
  'a need': [
    (text) => neededUnless(text, NAMES)?.join(),
    undefined,
    {
      'Required. The parent.': '',
      'The name (required)': '',
      'This field is required.': '',
      'The text. Required unless `url` is given.': 'url',
      'Required if `file` is not set.': 'file',
      'Either this parameter or the `url` must be specified.': 'url',
    },
    [
      'Not required.',
      'Required if `mode` is "a".',
      'Required for companies.',
      'Whether a login is required.',
      'The required approvals.',
      'Optional. (Required)',
      'Required unless it rains.',
    ],
  ],
  alternatives: [
    (text) => alternativesIn(text, NAMES).join(),
    '',
    {
      'Either `url` or `file` is required.': 'url,file',
      'You must provide one of file, url.': 'file,url',
    },
    [
      'If `mode` is set, either `url` or `file` is required.',
      'Either a cat or a dog is required.',
      'Either `url` or `file` may be given.',
    ],
  ],
  'the keys of a map': [
    (text) => requiredKeysIn(text).join(),
    '',
    {
      'required are "content_type" and "url"': 'content_type,url',
      'Must contain the keys `a` and `b`.': 'a,b',
      '`host` and `port` are required.': 'host,port',
    },
    [
      '`port` is required if there is a proxy.',
      'Keys such as "a" are optional.',
      'Required. Has `a`.',
    ],
  ],
  'not to send': [
    saysNotToSend,
    false,
    {
      'Deprecated: use `b`.': true,
      'Output only. The state.': true,
      'This field is deprecated.': true,
    },
    [
      'Whether to list deprecated items.',
      'Read-only keys cannot push.',
      'Replaces the deprecated `a`.',
    ],
  ],
};

describe('what prose says', () => {
  for (const [name, [read, nothing, matches, misses]] of Object.entries(RULES)) {
    it(`finds ${name}`, () => {
      for (const [text, wanted] of Object.entries(matches))
        expect(read(plainProse(text)), text).to.equal(wanted);
    });

    it(`does not imagine ${name}`, () => {
      for (const text of misses) expect(read(plainProse(text)), text).to.equal(nothing);
    });
  }
});
