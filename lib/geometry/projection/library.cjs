// Most maps are in degrees and need no projection. A bundler runs a `require` only when it is reached.
exports.projectionLibrary = () => {
  const library = require('proj4');
  // Bundles hold its ES module, and Node loads its CommonJS one.
  return library.default ?? library;
};
