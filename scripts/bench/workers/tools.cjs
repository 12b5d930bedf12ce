const { createRequire } = require('node:module');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');

const requirePeer = createRequire(join(__dirname, '../../../.cache/bench/package.json'));

/** Five clients that every peer has. */
exports.TARGETS = ['shell_curl', 'node_fetch', 'python_requests', 'go_native', 'java_okhttp'];
exports.requirePeer = requirePeer;
exports.importPeer = (name) => import(pathToFileURL(requirePeer.resolve(name)));
