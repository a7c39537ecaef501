// An app that ends by destroying its DataSource, and never closes the store. Takes TypeORM's options as JSON,
// and a poll interval.
import mysql from 'mysql2';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { openStore } from '../../../dist/index.js';

const options = JSON.parse(process.argv[2]);
const dataSource = await new DataSource({
  ...options,
  driver: options.type === 'mysql' ? mysql : pg,
}).initialize();
const store = await openStore({ dataSource, pollIntervalMs: Number(process.argv[3] ?? Infinity) });
await store.glob.roles.put({ id: 'staff' });
await store.sync();
await dataSource.destroy();
console.log('destroyed');
