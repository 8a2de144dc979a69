// Libraries that most requests never use, and that would slow every cold start if they were set up at load.
// Reading is synchronous, which rules out `import()`; a bundler runs a `require` only when it is reached.
exports.csvLibrary = () => require('papaparse');
