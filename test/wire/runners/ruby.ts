import { join } from 'node:path';
import { TOOLS, versionOf } from '../../support/toolchain';
import { commandOf } from '../recipe';
import { eachWith, FORM_BY_DEFAULT, type Runner, versions } from '../runner';

const FARADAY = {
  GEM_HOME: join(TOOLS, 'faraday/usr/share/rubygems-integration/all'),
  RUBYLIB: join(TOOLS, 'faraday/usr/lib/ruby/vendor_ruby'),
};

const command = ({ fileName }) => [
  ...commandOf('ruby_native', { flags: ['-W:deprecated'] }),
  fileName,
];
const rubyVersion = () => versionOf(['ruby', '-v']);

export const runners: Runner[] = [
  {
    target: 'ruby_native',
    tool: 'Ruby',
    ownHeaders: [FORM_BY_DEFAULT],
    version: () => versions({ Ruby: rubyVersion() }),
    run: eachWith(command),
  },
  {
    target: 'ruby_faraday',
    tool: 'Faraday',
    ownHeaders: [FORM_BY_DEFAULT],
    version: () =>
      versions({
        Faraday: versionOf(['ruby', '-rfaraday', '-e', 'puts Faraday::VERSION'], FARADAY),
        Ruby: rubyVersion(),
      }),
    run: eachWith(command, FARADAY),
  },
];
