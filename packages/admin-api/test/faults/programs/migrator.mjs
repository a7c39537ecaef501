// Opens a new SQLite file, and kills itself when the first migration has created its tables but no index.
import { writeSync } from 'node:fs';
import Database from 'libsql';
import { openStore } from '../../../dist/store/open-store.js';

const { prepare } = Database.prototype;
Database.prototype.prepare = function (statement) {
  if (statement.startsWith('CREATE INDEX')) {
    writeSync(1, 'killed\n');
    process.kill(process.pid, 'SIGKILL');
  }
  return prepare.call(this, statement);
};

await openStore({ dsn: process.argv[2] });
