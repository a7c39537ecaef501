// Gives require() the same module as import, with declarations that TypeScript accepts in CommonJS.
module.exports = require('./dist/index.js');
