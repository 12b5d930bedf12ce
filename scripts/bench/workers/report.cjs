// Preloaded into each measured process. It sends its figures to the driver at exit.
const { writeSync } = require('node:fs');

const figures = {};

process.on('exit', () => {
  writeSync(3, JSON.stringify({ ...figures, megabytes: process.resourceUsage().maxRSS / 1024 }));
});

/** Times `work`, which gives the snippets that it made, or their number. */
exports.timed = async (work) => {
  const start = performance.now();
  const made = await work();
  // Reading a character joins a string that the engine still holds in pieces.
  const isText = (snippet) => typeof snippet === 'string' && snippet.charCodeAt(0) >= 0;
  figures.count = Array.isArray(made) ? made.filter(isText).length : made;
  figures.ms = performance.now() - start;
};
