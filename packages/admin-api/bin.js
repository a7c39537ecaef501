#!/usr/bin/env node
// A fresh clone is installed before it is built, and pnpm warns of a command whose file is not there yet.
require('./dist/cli/main.js');
